// An app that guesses, unlocks and changes its PIN as fast as it can, until it is killed. Before
// and after each thing that matters it adds a line to a witness file, which a SIGKILL cannot undo.
import { appendFileSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createAppLock } from '../../src';
import { createFakeDevice } from '../../src/adapters/fake-device';
import {
  createFileSecretStore,
  createNodeClock,
  createNodeRandom,
  createSqliteEventStore,
} from '../../src/adapters/node';
import { readAnchor, type Anchor } from '../../src/application/storage/anchor';
import { pinItem } from '../../src/application/storage/item-names';

const [directory, ...possiblePins] = process.argv.slice(2);
const sessionFile = join(directory, 'session');
const witness = (line) => appendFileSync(join(directory, 'witness'), `${line}\n`);

const fake = createFakeDevice().ports;
const secrets = createFileSecretStore(join(directory, 'keychain'));
const lock = createAppLock({
  ...fake,
  secrets,
  eventStore: createSqliteEventStore(join(directory, 'log.sqlite')),
  clock: createNodeClock(),
  random: createNodeRandom(),
  pinHasher: {
    hash: fake.pinHasher.hash,
    async verify(pin, verifier) {
      witness('compared');
      const matches = await fake.pinHasher.verify(pin, verifier);
      if (matches) witness('proved');
      return matches;
    },
  },
  hostSession: {
    isSignedIn: async () => existsSync(sessionFile),
    signOut: async () => rmSync(sessionFile, { force: true }),
  },
});

/** A kill may fall on either side of a save, and either PIN is then right; no other is. */
async function findPin() {
  const { pin } = ((await readAnchor(secrets)) as Anchor).ledger.method;
  if (!pin) return null;
  const verifier = await secrets.get(pinItem(pin.id));
  for (const candidate of verifier ? possiblePins : []) {
    if (await fake.pinHasher.verify(candidate, verifier)) return candidate;
  }
  throw new Error('The saved PIN is lost.');
}

async function signIn() {
  if (existsSync(sessionFile)) throw new Error('The host was not told of the sign-out.');
  writeFileSync(sessionFile, '');
  witness('proved');
  await lock.signedIn();
}

async function register() {
  const pin = String(1_000 + Math.floor(Math.random() * 9_000));
  await lock.submitPin(pin);
  witness(`saving ${pin}`);
  if (!(await lock.submitPin(pin)).ok) throw new Error('The new PIN was refused.');
  witness(`saved ${pin}`);
  return pin;
}

async function live() {
  console.log('launching');
  await lock.start();
  if (lock.getSnapshot().screen === 'app') throw new Error('The app opened at launch.');
  let pin = await findPin();
  if (pin) witness(`saved ${pin}`);

  for (;;) {
    await lock.settled();
    const { screen, pinPad, alert, unavailable } = lock.getSnapshot();
    if (alert?.kind === 'integrity' || unavailable) {
      throw new Error(unavailable?.message ?? 'A kill raised the integrity alert.');
    }
    if (process.env.LAST_LAUNCH && screen === 'app') break;
    const guesses = !process.env.LAST_LAUNCH && Math.random() < 0.8;
    if (screen === 'sign-in') await signIn();
    else if (screen === 'setup') await lock.chooseMethod('pin');
    else if (screen === 'app') await (Math.random() < 0.5 ? lock.changePin() : lock.lockNow());
    else if (pinPad.purpose === 'create') pin = await register();
    else await lock.submitPin(guesses ? '0000' : pin);
  }
  console.log(JSON.stringify({ verdict: await lock.verifyLog(), events: await lock.events() }));
}

void live();
