import { Worker } from 'node:worker_threads';

/** The check lets timers run after every story, and no story takes this long. */
const SILENCE_MS = 60_000;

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
        clearTimeout(silence);
        worker?.removeAllListeners();
        resolve(verdict);
      };
      const abandon = (caughtAs) => stop().then(() => finish({ caughtAs }));
      const silence = setTimeout(() => abandon('an endless loop'), SILENCE_MS);
      worker.on('error', () => abandon('a crash'));
      worker.on('message', (message) =>
        message === 'alive' ? silence.refresh() : finish(message),
      );
      worker.postMessage(id);
    });
  return { check, stop };
}
