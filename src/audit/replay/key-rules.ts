import { comesAfter, may, type Rules } from './rule';
import { setupCanShow } from './screens';

export const KEY_RULES: Rules = {
  DeviceKeyReserved: [['the user is signed in', (_, known) => known.session !== 'signed-out']],
  DeviceKeyRegistered: [
    ['it was reserved', ({ keyId }, known) => may(known.reservedKeyId, keyId)],
    [
      'its prompt comes just before it',
      (_, __, batch) => batch.at(-1)?.type === 'DeviceAuthSucceeded',
    ],
    [
      'a prompt in Unlock Setup had that screen to show on',
      (record, known, batch) =>
        !comesAfter(batch, 'DeviceAuthSucceeded', 'setup') || setupCanShow(known, record),
    ],
    [
      "its biometrics are the policy's, or in a renewal the old key's",
      ({ biometrics }, { policy, deviceKey }, batch) =>
        comesAfter(batch, 'DeviceAuthSucceeded', 'renew')
          ? may(deviceKey?.biometrics, biometrics)
          : !policy || biometrics === (policy.biometrics ?? 'any'),
    ],
  ],
  DeviceKeyErased: [
    ['it is not the current key', ({ keyId }, known) => known.deviceKey?.id !== keyId],
  ],
  DeviceKeyLost: [
    ['there is a key', (_, known) => known.deviceKey !== null],
    [
      'only a key for the current biometrics is lost to a change of them',
      ({ cause }, { deviceKey }) =>
        may(deviceKey?.biometrics, cause === 'biometrics-changed' ? 'current' : 'any'),
    ],
  ],
  VaultReserved: [
    ['the policy has the vault', (_, { policy }) => !policy || policy.vault === true],
    [
      'the app is open or away, or locked if it says so, with no vault',
      ({ locked }, { session, vault }) =>
        (locked ? may(session, 'locked') : may(session, 'open', 'away')) && may(vault, 'absent'),
    ],
  ],
  VaultCreated: [['it was reserved', (_, known) => may(known.vault, 'stale')]],
  VaultUpgraded: [['there is a vault', (_, known) => may(known.vault, 'ready')]],
  VaultKeyLost: [['there is a vault', (_, known) => may(known.vault, 'ready')]],
  VaultErased: [["it is not the session's vault", (_, known) => known.vault !== 'ready']],
};
