// Two things that make a run shorter, and change no mutant's result.
const { performance } = require('node:perf_hooks');

const WATCH_MS = 500;

/**
 * Fails a test that waits for ever, as Stryker's timeout would much later. These tests have no real
 * timers, so one that leaves the event loop idle will never end. A busy machine cannot look like that.
 */
function failWhenIdle(body) {
  return () => {
    let before = performance.eventLoopUtilization();
    let timer;
    const idle = new Promise((_, fail) => {
      timer = setInterval(() => {
        const { utilization } = performance.eventLoopUtilization(before);
        if (utilization < 0.01) fail(new Error('The test waits for something that never comes.'));
        before = performance.eventLoopUtilization();
      }, WATCH_MS);
    });
    return Promise.race([new Promise((done) => done(body())), idle]).finally(() =>
      clearInterval(timer),
    );
  };
}

/** Mutants come in the order of the source, so the test that killed one is the likeliest to kill the next. */
function runKillersFirst() {
  let killer = null;
  const toFront = (list, item) => list.unshift(...list.splice(list.indexOf(item), 1));
  afterEach(function () {
    if (this.currentTest.state === 'failed') killer = this.currentTest;
  });
  globalThis.after(() => {
    if (killer) toFront(killer.parent.tests, killer);
    for (let suite = killer?.parent; suite?.parent; suite = suite.parent)
      toFront(suite.parent.suites, suite);
    killer = null;
  });
}

module.exports = { failWhenIdle, runKillersFirst };
