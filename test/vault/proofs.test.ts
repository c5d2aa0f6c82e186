import { createAppLock } from 'applock-kit';
import { createFakeDevice } from 'applock-kit/testing';
import { PIN, WRONG } from '../support/phone';
import { relaunchTapped, tapPorts } from '../support/taps';
import { READ, token, TOKEN, unlock, withToken } from './support';

test('under device, reading the key is the one prompt, and a write needs none', async () => {
  const phone = await withToken('device');
  const taps = await relaunchTapped(phone);
  await unlock(phone);
  await phone.lock.vault.set('token', TOKEN);
  expect(phone.device.promptCount).toBe(2);
  expect([taps.count('systemAuth.authenticate'), await token(phone)]).toEqual([0, READ]);
});

test('under pin, an unlock spends the attempt and then runs the KDF once', async () => {
  const phone = await withToken('pin');
  const taps = await relaunchTapped(phone);
  await unlock(phone);
  const slow = taps.calls.filter((call) => /^pinHasher|append/.test(call));
  expect(slow).toEqual(['eventStore.append', 'pinHasher.deriveKey', 'eventStore.append']);
});

test.each([
  ['pin', 'pinHasher.verify', async () => true],
  ['pin', 'pinHasher.deriveKey', async (_, __, recipe) => ({ key: new Uint8Array(32), recipe })],
  ['device', 'systemAuth.authenticate', async () => 'success'],
  ['device', 'protectedStore.create', async () => 'success'],
  ['device', 'protectedStore.read', async () => ({ outcome: 'success', value: 'ab'.repeat(32) })],
  ['device', 'protectedStore.read', async () => ({ outcome: 'success', value: 'yes' })],
])('under %s, a forged %s gives no secret', async (method, call, forgery) => {
  const phone = await withToken(method);
  const mend = tapPorts(phone).replace(call, forgery);
  await phone.relaunch();
  await phone.lock.submitPin(WRONG);
  await phone.answer('cancel');
  expect([phone.view.covered, (await token(phone)).reason]).toEqual([true, 'locked']);
  mend();
  expect(await token(await unlock(await phone.relaunch()))).toEqual(READ);
});

test('nor does a lock that is talked into opening, by an edited anchor and a forged verify', async () => {
  const phone = await withToken('pin');
  const anchor = JSON.parse(phone.device.keychain()['applock.anchor']);
  delete anchor.ledger.method.pin.publicKey;
  await phone.device.ports.secrets.set('applock.anchor', JSON.stringify(anchor));
  tapPorts(phone).replace('pinHasher.verify', async () => true);
  await (await phone.relaunch()).lock.submitPin(WRONG);
  expect((await token(phone)).ok).toBe(false);
});

test("the PIN and its verifier are not enough without the anchor's secret", async () => {
  const [ours, theirs] = [
    await withToken('pin'),
    await withToken('pin', {}, { device: { seed: 1 } }),
  ];
  const anchor = JSON.parse(theirs.device.keychain()['applock.anchor']);
  anchor.ledger = JSON.parse(ours.device.keychain()['applock.anchor']).ledger;
  const copied = { ...ours.device.keychain(), 'applock.anchor': JSON.stringify(anchor) };
  for (const key of Object.keys(copied)) await theirs.device.ports.secrets.set(key, copied[key]);
  expect((await (await theirs.relaunch()).lock.submitPin(PIN)).reason).toBe('wrong-pin');
});

describe('a setting that cannot be enforced is refused', () => {
  const { ports } = createFakeDevice();
  const refusing = {
    ...ports.protectedStore,
    refusal: (mode) => `Install the module for ${mode}.`,
  };
  const { deriveKey, ...plainHasher } = ports.pinHasher;

  test.each([
    [{ vault: true }, { protectedStore: undefined }, 'Give the lock a protectedStore port'],
    [
      { vault: true },
      { protectedStore: refusing },
      'vault cannot be enforced. Install the module for any.',
    ],
    [{ biometrics: 'current' }, { protectedStore: refusing }, 'Install the module for current.'],
    [{ vault: true }, { pinHasher: plainHasher }, 'vault needs pinHasher.deriveKey'],
    [{ vault: 1 }, {}, 'vault must be true or false'],
    [{ biometrics: 'strong' }, {}, "biometrics must be 'any' or 'current'"],
  ])('%j, case %#', (options, changed, message) => {
    expect(() => createAppLock({ ...ports, ...changed }, options as object)).toThrow(message);
  });

  test('unless the method that needs it is not allowed', () => {
    const options = { vault: true, allowedMethods: ['pin'] } as const;
    expect(() => createAppLock({ ...ports, protectedStore: undefined }, options)).not.toThrow();
  });
});
