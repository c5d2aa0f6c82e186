import type { Known } from './known';
import { comesAfter, has, may, type Batch, type Rules } from './rule';
import { mayUseVault, setupCanShow } from './screens';

const owesLegacyPin = ({ upgrading, legacyPin }: Known) => upgrading === true && legacyPin === true;

const isInside = (known: Known) => may(known.session, 'open') || may(known.upgrading, true);

/** A PIN from before the vault is saved anew, with a key, by the unlock that first meets it. */
const isRekeying = (v: number, known: Known, batch: Batch) =>
  v > 1 && comesAfter(batch, 'PinVerified', 'unlock') && mayUseVault(known) && !known.pin?.keyed;

const RESERVED = [
  'its verifier was reserved in this flow',
  ({ pinId }: { pinId: number }, known: Known) => may(known.reservedPinId, pinId),
] as const;

export const METHOD_RULES: Rules = {
  PinReserved: [
    [
      'the app is open or an upgrade is under way, or an unlock is giving the PIN its key',
      ({ v }, known, batch) => isInside(known) || isRekeying(v, known, batch),
    ],
    [
      "an old version's PIN was verified first",
      (_, known) => !owesLegacyPin(known) || may(known.provedFor, 'verify-legacy'),
    ],
    [
      'outside Unlock Setup, the current PIN was verified first',
      (record, known, batch) =>
        setupCanShow(known, record) ||
        may(known.provedFor, 'verify-current') ||
        isRekeying(record.v, known, batch),
    ],
  ],
  PinRegistered: [
    RESERVED,
    ["its length is the policy's", ({ length }, known) => may(known.policy?.pinLength, length)],
    [
      'a backup is for the device, and the policy has one',
      ({ backup }, { method, policy }) =>
        !backup || (may(method, 'device') && (!policy || policy.backupPin === true)),
    ],
    [
      'under a policy with the vault, it has a key',
      ({ publicKey }, { policy }) => !policy?.vault || publicKey !== undefined,
    ],
  ],
  PinRekeyed: [
    RESERVED,
    [
      'the app is locked, and the right PIN was given to unlock it',
      (_, { session, provedFor }) => may(session, 'locked') && may(provedFor, 'unlock'),
    ],
  ],
  PinErased: [['it is not the current PIN', ({ pinId }, known) => known.pin?.id !== pinId]],
  LegacyPinErased: [['no upgrade is under way', (_, known) => may(known.upgrading, false)]],
  WeakPinRejected: [
    [
      'the policy refuses weak PINs, or warns if the user did the rejecting',
      ({ by }, known) => may(known.policy?.weakPins, by === 'policy' ? 'refuse' : 'warn'),
    ],
  ],
  MethodSelected: [
    ['the app is open or an upgrade is under way', (_, known) => isInside(known)],
    ['it names the method that it replaces', ({ previous }, known) => may(known.method, previous)],
    [
      'the policy allows the method',
      ({ method }, { policy }) => policy?.allowedMethods.includes(method) ?? true,
    ],
    [
      "the system prompt, the new PIN or the old version's PIN that it needs comes just before it",
      ({ method }, known, batch) => {
        if (method === 'device') return comesAfter(batch, 'DeviceAuthSucceeded', 'setup', 'switch');
        if (method === 'pin') return comesAfter(batch, 'PinRegistered');
        return !owesLegacyPin(known) || comesAfter(batch, 'PinVerified', 'verify-legacy');
      },
    ],
    [
      'it is chosen on Unlock Setup, or is a switch from PIN to device',
      (record, known, batch) =>
        setupCanShow(known, record) ||
        comesAfter(batch, 'DeviceAuthSucceeded', 'switch') ||
        // A new key or PIN has just met the policy, and was judged by the state before it.
        has(batch, 'DeviceKeyRegistered') ||
        (record.v > 1 && has(batch, 'PinRegistered') && may(known.reservedOnSetup, true)),
    ],
    [
      'the device has a new key, if the policy needs one',
      ({ method }, { policy }, batch) =>
        method !== 'device' ||
        !(policy?.vault === true || policy?.biometrics === 'current') ||
        has(batch, 'DeviceKeyRegistered'),
    ],
    [
      'a PIN that it keeps is there, and is the backup that the policy has',
      ({ keepsPin, method }, { pin, policy }) =>
        !keepsPin ||
        (method === 'device' && pin !== null && (!policy || policy.backupPin === true)),
    ],
  ],
  MethodDropped: [
    [
      'the user is signed out, with a method kept',
      (_, { session, method }) => may(session, 'signed-out') && method !== null,
    ],
  ],
};
