import { Worker } from 'node:worker_threads';

/** The check lets timers run after every scenario. Counted in CPU time, which a busy machine spares. */
const SILENCE_SECONDS = 45;
const cpuSeconds = () => process.cpuUsage().user / 1e6;

/** Runs the bundled check in a worker, which is replaced if a mutant never lets go of it. */
export function startChecker(bundle, seed) {
  let worker = null;
  const stop = async () => {
    await worker?.terminate();
    worker = null;
  };
  const check = (id) =>
    new Promise((resolve) => {
      worker ??= new Worker(new URL('worker.mjs', import.meta.url), {
        workerData: { bundle, seed },
      });
      const finish = (verdict) => {
        clearInterval(watchdog);
        worker?.removeAllListeners('message').removeAllListeners('error');
        resolve(verdict);
      };
      const abandon = (caughtAs) => stop().then(() => finish({ caughtAs }));
      let heardAt = cpuSeconds();
      const watchdog = setInterval(() => {
        if (cpuSeconds() - heardAt > SILENCE_SECONDS) void abandon('an endless loop');
      }, 5_000);
      worker.on('error', () => abandon('a crash'));
      worker.on('message', (message) => {
        if (message === 'alive') heardAt = cpuSeconds();
        else finish(message);
      });
      worker.postMessage(id);
    });
  return { check, stop };
}
