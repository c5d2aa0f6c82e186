import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { serveSimulator } from './chromium';
import { Simulator } from './simulator';

/** Tests run this many at a time, each on a page that no other is using. */
const PAGES = 2;

const tests: { name: string; body: (simulator: Simulator) => Promise<void> }[] = [];

/** Gives `body` the simulator with a new device, and fails on any error or warning in the console. */
export function test(name: string, body: (simulator: Simulator) => Promise<void>) {
  tests.push({ name, body });
}

async function openWatched({ browser, url }) {
  const simulator = await Simulator.open(browser, url);
  const complaints: string[] = [];
  simulator.page.on('pageerror', (error) => complaints.push(error.message));
  simulator.page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) complaints.push(message.text());
  });
  return { simulator, complaints };
}

export function runTests() {
  void describe('the simulator', { concurrency: PAGES }, () => {
    let served: Awaited<ReturnType<typeof serveSimulator>>;
    const free: Awaited<ReturnType<typeof openWatched>>[] = [];
    before(async () => {
      served = await serveSimulator();
      free.push(await openWatched(served));
    });
    after(() => served?.close());

    for (const { name, body } of tests) {
      void it(name, { timeout: 400_000 }, async () => {
        const { simulator, complaints } = free.pop() ?? (await openWatched(served));
        await simulator.press('Start over');
        await simulator.sees('Sample Bank');
        await body(simulator);
        assert.deepEqual(complaints, []);
        // A page on which a test failed is not used again.
        free.push({ simulator, complaints });
      });
    }
  });
}
