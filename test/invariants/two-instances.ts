import assert from 'node:assert/strict';
import * as fc from 'fast-check';
import { createAppLock } from '../../src';
import { createFakeDevice } from '../../src/adapters/fake-device';

const [PIN, NEW_PIN, WRONG] = ['4826', '5830', '7391'];

/** Null is a new install. Otherwise there is a PIN, and this many attempts are spent. */
const missesSoFar = fc.constantFrom(0, 3, 4, null);

async function setUpPin(device, lock) {
  device.signIn();
  await lock.signedIn();
  await lock.chooseMethod('pin');
  for (const pin of [PIN, PIN]) await lock.submitPin(pin);
}

async function phoneAfter(misses) {
  const device = createFakeDevice();
  if (misses === null) return device;
  const lock = createAppLock(device.ports);
  await lock.start();
  await setUpPin(device, lock);
  await lock.lockNow();
  for (let miss = 0; miss < misses; miss++) await lock.submitPin(WRONG);
  device.kill();
  return device;
}

const COMMANDS = {
  // On the pads of a half-finished change, guesses would register a third PIN.
  guess: (lock) =>
    /create|repeat/.test(lock.getSnapshot().pinPad?.purpose)
      ? lock.cancel()
      : lock.submitPin(WRONG),
  unlock: (lock) => lock.submitPin(PIN),
  retry: (lock) => lock.retry(),
  lockNow: (lock) => lock.lockNow(),
  signOut: (lock) => lock.signOut(),
  async changePin(lock) {
    await lock.submitPin(PIN);
    await lock.changePin();
    for (const pin of [PIN, NEW_PIN, NEW_PIN]) await lock.submitPin(pin);
  },
};

const commands = fc.array(fc.constantFrom('guess', 'guess', ...Object.keys(COMMANDS)), {
  maxLength: 6,
});

/** Two locks share a log and a keychain, and the scheduler interleaves their calls on both. */
export const twoInstances = fc.asyncProperty(
  missesSoFar,
  fc.tuple(commands, commands),
  fc.nat(12),
  fc.scheduler(),
  async (misses, plans, headStart, scheduler) => {
    const device = await phoneAfter(misses);
    let compared = misses ?? 0;
    let mostCompared = compared;

    const pause = (label) => scheduler.schedule(Promise.resolve(), label);
    const verify = async (pin, verifier) => {
      mostCompared = Math.max(mostCompared, ++compared);
      const matches = await device.ports.pinHasher.verify(pin, verifier);
      if (matches) compared = 0;
      return matches;
    };
    const live = async (plan, name) => {
      const { ports } = device;
      const paused = (port) =>
        Object.fromEntries(
          Object.entries<(...args) => unknown>(port).map(([method, real]) => [
            method,
            (...args) => pause(`${name} ${method}`).then(() => real(...args)),
          ]),
        ) as never;
      const lock = createAppLock({
        ...ports,
        eventStore: paused(ports.eventStore),
        secrets: paused(ports.secrets),
        pinHasher: paused({ ...ports.pinHasher, verify }),
      });
      for (let turn = 0; name === 'second' && turn < headStart; turn++) await pause('wait');
      await lock.start();
      for (const command of plan) await COMMANDS[command](lock);
      await lock.settled();
    };
    await scheduler.waitFor(Promise.all([live(plans[0], 'first'), live(plans[1], 'second')]));
    await scheduler.waitIdle();
    assert.ok(mostCompared <= 5, `${mostCompared} PINs were compared between two proofs.`);

    device.kill();
    const lock = createAppLock(device.ports);
    await lock.start();
    const verifiers = () => Object.keys(device.keychain()).filter((key) => key.includes('pin'));
    const events = await lock.events();
    assert.notEqual(lock.getSnapshot().screen, 'app');
    const alarms = events.filter(({ reason }) =>
      ['integrity', 'reinstall', 'restore'].includes(reason),
    );
    assert.deepEqual(alarms, []);
    assert.equal((await lock.verifyLog()).problem, null);

    if (misses === null) {
      assert.equal(events.filter(({ type }) => type === 'Installed').length, 1);
      await setUpPin(device, lock);
      return assert.equal(lock.getSnapshot().screen, 'app');
    }
    if (lock.getSnapshot().method !== 'pin') return assert.deepEqual(verifiers(), []);
    const changes = events.filter(({ type }) => type === 'PinRegistered').length - 1;
    await lock.submitPin(changes > 0 ? NEW_PIN : PIN);
    assert.equal(lock.getSnapshot().screen, 'app');
    assert.equal(verifiers().length, 1);
  },
);
