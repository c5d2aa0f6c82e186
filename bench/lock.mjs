import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { createAppLock } from 'applock-kit';
import { createNodePinHasher } from 'applock-kit/node';
import { expectScreen, install, PIN, portsFor, storageIn } from './install.mjs';
import { compare, inScratchFolder, median, timed } from './measure.mjs';

async function openLock(ports, options) {
  const lock = createAppLock(ports, options);
  await lock.start();
  await lock.submitPin(PIN);
  return lock;
}

const unlocking = (lock) => async () => {
  await lock.lockNow();
  expectScreen(lock, 'pin-pad');
  const ms = await timed(() => lock.submitPin(PIN));
  expectScreen(lock, 'app');
  return ms;
};

const starting = (folder) => async () => {
  const ports = portsFor(folder);
  let lock;
  const ms = await timed(() => (lock = createAppLock(ports)).start());
  expectScreen(lock, 'pin-pad');
  await ports.eventStore.close();
  return ms;
};

/** One KDF run can differ from the next by a tenth, so each unlock is set against its own run. */
async function againstKdf(folder, name, target, options) {
  const real = createNodePinHasher();
  const runs = [];
  const timing =
    (run) =>
    async (...parameters) => {
      let answer;
      runs.push(await timed(async () => (answer = await run(...parameters))));
      return answer;
    };
  const pinHasher = { ...real, verify: timing(real.verify), deriveKey: timing(real.deriveKey) };
  const lock = await openLock(portsFor(await install(folder, 0, real), { pinHasher }), options);
  if (options && !(await lock.vault.set('token', 'secret')).ok) throw new Error('No vault.');

  const rounds = [];
  while (rounds.length < 15) {
    runs.length = 0;
    const ms = await unlocking(lock)();
    if (runs.length !== 1) throw new Error(`An unlock ran the KDF ${runs.length} times.`);
    rounds.push({ ms, ratio: ms / runs[0] });
  }
  const [ms, value] = ['ms', 'ratio'].map((field) => median(rounds.map((round) => round[field])));
  return { name, value, unit: 'times', target, detail: `${ms.toFixed(2)} ms, medians of 15` };
}

/** Locking is one decision: one append and one keychain write, repeated here with the same bytes. */
async function againstWrites(folder, bareFolder) {
  const ports = portsFor(await install(folder, 0));
  const lock = await openLock(ports);
  const deciding = async () => {
    await lock.submitPin(PIN);
    expectScreen(lock, 'app');
    return timed(lock.lockNow);
  };
  await deciding();
  const [{ body }] = await ports.eventStore.read(await ports.eventStore.lastSeq(), 1);
  const anchor = await ports.secrets.get('applock.anchor');

  const { eventStore, secrets } = storageIn(bareFolder);
  let seq = 0;
  const writing = () =>
    timed(async () => {
      await eventStore.append(seq++, [{ seq, body }]);
      await secrets.set('applock.anchor', anchor);
    });
  return compare('One decision, against its bare durable writes', 1.5, 301, deciding, writing);
}

function peakMemory(long, short) {
  const probe = join(import.meta.dirname, 'memory-probe.mjs');
  const megabytes = (folder) =>
    median([1, 2, 3].map(() => Number(execFileSync(process.execPath, [probe, folder])))) / 1024;
  const [ours, theirs] = [long, short].map(megabytes);
  const name = 'Peak memory of a start and an unlock, 100,000 events against 100';
  const detail = `${ours.toFixed(1)} MB / ${theirs.toFixed(1)} MB, medians of 3`;
  return { name, value: ours / theirs, unit: 'times', target: 1.05, detail };
}

export function measureLock() {
  return inScratchFolder(async (root) => {
    const folder = (name) => mkdirSync(join(root, name), { recursive: true });
    const short = await install(folder('short'), 100);
    const long = await install(folder('long'), 100_000);
    const sizes = '100,000 events against 100';
    return [
      await againstKdf(folder('kdf'), 'PIN unlock, against the bare KDF', 1.1),
      await againstKdf(folder('vault'), 'The same with the vault', 1.05, { vault: true }),
      peakMemory(long, short),
      await compare(`Start to first decision, ${sizes}`, 1.2, 61, starting(long), starting(short)),
      await compare(
        `One unlock without the KDF, ${sizes}`,
        1.2,
        61,
        unlocking(await openLock(portsFor(long))),
        unlocking(await openLock(portsFor(short))),
      ),
      await againstWrites(folder('decision'), folder('bare')),
    ];
  });
}
