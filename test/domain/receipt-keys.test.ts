import { credentialsOf, needsReceiptKey } from '../../src/domain/credentials';
import {
  AT_SETUP,
  event,
  fold,
  given,
  ON_DEVICE,
  ON_NONE,
  ON_PIN,
  PIN_LOCKED,
  selected,
  signedOut,
} from './given';

const pinSaved = (pinId, fields = {}) =>
  event('PinRegistered', { pinId, length: 4, publicKey: 'x', ...fields });
const keySaved = (keyId, fields = {}) =>
  event('DeviceKeyRegistered', { keyId, publicKey: 'y', biometrics: 'any', ...fields });
const PIN = { method: 'pin', publicKey: 'p' };
const DEVICE = { method: 'device', publicKey: 'd' };
const BOTH = [
  ...ON_DEVICE,
  keySaved(7, { receiptKey: 'd' }),
  pinSaved(1, { receiptKey: 'p', backup: true }),
];
const OLDER = [...ON_DEVICE, keySaved(7), pinSaved(1, { backup: true })];
const pinProved = (fields = {}) => event('PinVerified', { purpose: 'unlock', ...fields });
const deviceProved = (fields = {}) =>
  event('DeviceAuthSucceeded', { purpose: 'unlock', ...fields });

describe('the record that makes a credential names its key', () => {
  const SAVING = { work: 'saving' };
  const keys = { publicKey: 'x', receiptKey: 'p' };
  const reserved = event('PinReserved', { pinId: 2 });

  test('a new PIN', () => {
    given([...ON_PIN, reserved], SAVING)
      .when('NotePinSaved', keys)
      .thenEvents([pinSaved(2, keys)]);
    given([...ON_PIN, reserved], SAVING)
      .when('NotePinSaved', { publicKey: 'x' })
      .thenEvents([pinSaved(2)]);
  });

  test('a PIN from before the vault', () => {
    given([...PIN_LOCKED, reserved], SAVING)
      .when('NotePinSaved', keys)
      .thenEvents([
        event('PinRekeyed', { pinId: 2, ...keys }),
        event('Unlocked', { proof: 'pin' }),
      ]);
  });

  test.each([{ receiptKey: 'd' }, {}])(
    'a protected item, and not the prompt that made it: %j',
    (key) => {
      const newKey = { id: 1, publicKey: 'y', biometrics: 'any' };
      given(AT_SETUP, { prompt: { purpose: 'setup' } })
        .when('AnswerPrompt', { outcome: 'success', newKey, ...key })
        .thenEvents([deviceProved({ purpose: 'setup' }), keySaved(1, key), selected('device')]);
    },
  );
});

test.each<[string, object[], object[]]>([
  ['no credential', ON_NONE, []],
  ['a PIN and the device', BOTH, [PIN, DEVICE]],
  ['older credentials', OLDER, []],
  ['an older PIN, once proved', [...OLDER, pinProved({ receiptKey: 'p' })], [PIN]],
  ['an older device, once proved', [...OLDER, deviceProved({ receiptKey: 'd' })], [DEVICE]],
  [
    'proofs that name no key',
    [...BOTH, pinProved(), deviceProved({ receiptKey: undefined })],
    [PIN, DEVICE],
  ],
  ['a new PIN', [...BOTH, pinSaved(2, { receiptKey: 'q' })], [{ ...PIN, publicKey: 'q' }, DEVICE]],
  ['a new PIN that an older release saved', [...BOTH, pinSaved(2)], [DEVICE]],
  ['a device that an older release renewed', [...BOTH, keySaved(8)], [PIN]],
  ['a lost device', [...BOTH, event('DeviceKeyLost', { cause: 'key-missing' })], [PIN]],
  ['a sign-out', [...BOTH, signedOut('requested')], []],
  [
    'a sign-out that keeps the method',
    [...BOTH, signedOut('requested', { keepsMethod: true })],
    [PIN, DEVICE],
  ],
  ['a key with no credential', [...ON_NONE, pinProved({ receiptKey: 'p' })], []],
])('the keys listed for %s', (_, history, listed) => {
  expect(credentialsOf(fold(history))).toStrictEqual(listed);
});

test('a proof releases its key only to sign details, or when that key is not listed yet', () => {
  const needs = (...history) =>
    (['pin', 'device'] as const).map((method) => needsReceiptKey(fold(...history), method));
  const request = { action: null };
  expect(needs(OLDER)).toEqual([true, true]);
  expect(needs(OLDER, pinProved({ receiptKey: 'p' }))).toEqual([false, true]);
  expect(needs(BOTH, event('StepUpRequested', request))).toEqual([false, false]);
  expect(needs(BOTH, event('StepUpRequested', { ...request, details: true }))).toEqual([
    true,
    true,
  ]);
});
