import {
  deviceMeetsPolicy,
  everyCredentialIsKeyed,
  needsBackupPin,
  pinNeedsKey,
  promptPlanOf,
  unlockRekeysPin,
  vaultIsDue,
} from '../../src/domain/credentials';
import { NO_DIALOG } from '../../src/domain/dialog';
import { mayHoldVaultKey } from '../../src/domain/rules/keys';
import {
  adopted,
  AT_SETUP,
  DEVICE_LOCKED,
  event,
  fold,
  given,
  INSTALLED,
  locked,
  ON_DEVICE,
  ON_NONE,
  ON_PIN,
  PIN_LOCKED,
  signedOut,
} from './given';

const VAULT = adopted({ vault: true });
const KEY = { id: 7, publicKey: 'd', biometrics: 'any' };
const KEYED = event('DeviceKeyRegistered', { keyId: 7, publicKey: 'd', biometrics: 'any' });
const RESERVED = event('VaultReserved', { publicKey: 'v' });
const MADE = [RESERVED, event('VaultCreated')];
const MADE_BY_FORMAT_2 = [event('VaultReserved'), event('VaultCreated')];
const PROMPTING = { prompt: { purpose: 'unlock' } };
const backupPin = (fields = {}) =>
  event('PinRegistered', { pinId: 1, length: 4, backup: true, ...fields });

describe('a vault', () => {
  test('is reserved for an open app, and says so if the app is locked', () => {
    const reserve = (history) => given(history).when('ReserveVault', { publicKey: 'v' });
    reserve([...ON_PIN, VAULT]).thenEvents([RESERVED]);
    reserve([...PIN_LOCKED, VAULT]).thenEvents([{ ...RESERVED, locked: true }]);
  });

  test.each([
    ['without the option', ON_PIN],
    ['with nobody signed in', [...INSTALLED, VAULT]],
    ['over one that is ready', [...ON_PIN, VAULT, ...MADE]],
    ['over the leftovers of one', [...ON_PIN, VAULT, RESERVED]],
  ])('is not reserved %s', (_, history) => {
    given(history).when('ReserveVault', { publicKey: 'w' }).thenRefused('wrong-screen');
  });

  test('is due only under the option', () => {
    expect([vaultIsDue(fold(ON_NONE)), vaultIsDue(fold(ON_NONE, VAULT))]).toEqual([false, true]);
  });

  test('is stale until it is finished, and leaves no key once erased', () => {
    expect(fold(ON_PIN, VAULT, RESERVED).vault).toBe('stale');
    const erased = fold(ON_PIN, VAULT, MADE, signedOut('requested'), event('VaultErased'));
    expect([erased.vault, erased.vaultIdentity]).toEqual(['absent', undefined]);
  });

  test('of format 2 is given a key pair, once', () => {
    const upgrade = (history) => given(history).when('UpgradeVault', { publicKey: 'w' });
    const older = [...ON_PIN, VAULT, ...MADE_BY_FORMAT_2];
    const upgraded = event('VaultUpgraded', { publicKey: 'w' });
    upgrade(older).thenEvents([upgraded]);
    expect(fold(older, upgraded).vaultIdentity).toEqual({ publicKey: 'w', upgraded: true });

    upgrade([...older, upgraded]).thenRefused('wrong-screen');
    upgrade([...ON_PIN, VAULT, ...MADE]).thenRefused('wrong-screen');
    upgrade([...ON_PIN, VAULT]).thenRefused('wrong-screen');
  });

  test('that does not exist has no key to lose', () => {
    given([...ON_PIN, VAULT])
      .when('NoteVaultKeyMissing')
      .thenRefused('wrong-screen');
  });
});

test.each([
  ['in the open app', ON_PIN, false, true],
  ['while locked', PIN_LOCKED, false, false],
  ['while signed out', INSTALLED, false, false],
  ['after a fault, whose recovery will lock', ON_PIN, true, false],
  ['after a fault with no lock screen to get it back on', ON_NONE, true, true],
  ['after a fault on Unlock Setup', [...ON_PIN, adopted({ pinLength: 6 })], true, true],
])("whether the vault's key may be in memory %s", (_, history, faulted, held) => {
  expect(mayHoldVaultKey({ ledger: fold(history), dialog: NO_DIALOG }, faulted)).toBe(held);
});

describe("the device's key", () => {
  test('is reserved only under a prompt', () => {
    given(DEVICE_LOCKED).when('ReserveDeviceKey').thenRefused('wrong-screen');
    given([...DEVICE_LOCKED, event('DeviceKeyReserved', { keyId: 7 })], PROMPTING)
      .when('ReserveDeviceKey')
      .thenEvents([event('DeviceKeyReserved', { keyId: 8 })], PROMPTING);
  });

  test('goes missing only if there is one, and a prompt asked for it', () => {
    given(DEVICE_LOCKED, PROMPTING).when('NoteDeviceKeyMissing').thenRefused('wrong-screen');
    given([...ON_DEVICE, KEYED, locked('background')])
      .when('NoteDeviceKeyMissing')
      .thenRefused('wrong-screen');
  });

  test('is due for erasing once its method is dropped', () => {
    const dropped = event('MethodDropped', { reason: 'other-account' });
    expect(fold(ON_DEVICE, KEYED, dropped).deviceKeys).toMatchObject({
      current: null,
      staleIds: [7],
    });
  });

  test('is needed by the vault', () => {
    for (const meets of [deviceMeetsPolicy, everyCredentialIsKeyed]) {
      expect(meets(fold(ON_DEVICE, VAULT))).toBe(false);
      expect(meets(fold(ON_DEVICE, VAULT, KEYED))).toBe(true);
    }
  });

  test('is missed in a kept method, which the next sign-in drops', () => {
    const kept = [
      ...ON_DEVICE,
      signedOut('inactivity', { keepsMethod: true }),
      event('HostSignOutConfirmed'),
    ];
    given([...kept, VAULT])
      .when('SignIn')
      .thenEvents([event('MethodDropped', { reason: 'no-vault-key' }), event('SignedIn')]);
  });

  const plain = { kind: 'plain' };
  const create = { kind: 'create-key', biometrics: 'any' };
  test.each([
    ['unlock', [...ON_DEVICE, VAULT, KEYED], { kind: 'read-key', key: KEY }],
    ['setup', [...ON_DEVICE, VAULT, KEYED], create],
    ['switch', [...ON_DEVICE, VAULT, KEYED], create],
    ['unlock', [...ON_DEVICE, VAULT], create],
    ['unlock', ON_DEVICE, plain],
    ['unlock', [...ON_DEVICE, adopted({ vault: true, allowedMethods: ['pin'] })], plain],
  ])('decides what a prompt for %s does (%#)', (purpose, history, plan) => {
    expect(promptPlanOf(fold(history), purpose, true)).toEqual(plan);
  });
});

describe('a PIN', () => {
  test('needs no key where there is none', () => {
    expect(pinNeedsKey(fold(AT_SETUP, VAULT))).toBe(false);
  });

  test('that may no longer be the method still gets a key as the backup', () => {
    const onlyDevice = adopted({ vault: true, backupPin: true, allowedMethods: ['device'] });
    expect(unlockRekeysPin(fold(ON_DEVICE, backupPin(), onlyDevice))).toBe(true);
    expect(unlockRekeysPin(fold(ON_PIN, onlyDevice))).toBe(false);
  });

  test('is needed as a backup only by the device, and at the length that the policy asks', () => {
    const needs = (history, pinLength) =>
      needsBackupPin(fold(history, adopted({ backupPin: true, pinLength })));
    expect(needs(ON_NONE, 4)).toBe(false);
    expect(needs([...ON_DEVICE, backupPin()], 4)).toBe(false);
    expect(needs([...ON_DEVICE, backupPin()], 6)).toBe(true);
  });
});
