// Runs one default check for each message. The code stays loaded, and so fast, between mutants.
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';

const { bundle, seed } = workerData;
const require = createRequire(import.meta.url);
const stryker = (globalThis.__stryker__ = {});

function load() {
  delete require.cache[bundle];
  return require(bundle);
}

const loaded = load();
const runAtLoad = new Set(Object.keys(stryker.mutantCoverage?.static ?? {}));
// Stryker's switch throws once it has been passed this often, which ends most endless loops.
Object.assign(stryker, { hitCount: 0, hitLimit: 1_000_000 });
setInterval(() => {
  stryker.hitCount = 0;
  parentPort.postMessage('alive');
}, 1_000);
// A mutant can leave a promise behind that rejects after its check has ended.
process.on('unhandledRejection', () => undefined);

parentPort.on('message', async (id) => {
  Object.assign(stryker, { activeMutant: id, hitCount: 0 });
  let caughtAs = null;
  try {
    await (runAtLoad.has(id) ? load() : loaded).checkInvariants({ seed });
  } catch (error) {
    caughtAs = error.invariant ?? error.name;
    if (id === undefined) console.error(error);
  }
  parentPort.postMessage({ caughtAs });
});
