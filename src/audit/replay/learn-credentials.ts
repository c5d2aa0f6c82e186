import type { LogRecord } from '../../format/record';
import { endFlow, eraseMethod, retireKey, use } from './changes';
import type { Learning } from './known';
import { setupCanShow } from './screens';

export function learnOfMethod(known: Learning, record: LogRecord): void {
  switch (record.type) {
    case 'PolicyAdopted':
      if (known.method === 'device' && !record.policy.backupPin) known.pin = null;
      return;
    case 'PinReserved':
      known.reservedPinId = record.pinId;
      known.reservedOnSetup = setupCanShow(known, record);
      return;
    case 'PinRegistered':
      known.pin = {
        id: record.pinId,
        length: record.length,
        keyed: record.publicKey !== undefined,
      };
      if (record.backup) use(known, 'device');
      return endFlow(known);
    case 'PinRekeyed':
      known.pin &&= { ...known.pin, id: record.pinId, keyed: true };
      return endFlow(known);
    case 'LegacyPinErased':
      known.legacyPin = false;
      return;
    case 'MethodSelected':
      if (record.method !== 'pin' && !record.keepsPin) known.pin = null;
      if (record.method === 'device') known.keyLost = false;
      else retireKey(known);
      endFlow(known);
      return use(known, record.method);
    case 'MethodDropped':
      // What another person chooses is no step down from it.
      if (record.reason === 'other-account') known.lastChoice = undefined;
      eraseMethod(known);
  }
}

export function learnOfKeys(known: Learning, record: LogRecord): void {
  switch (record.type) {
    case 'DeviceKeyReserved':
      known.reservedKeyId = record.keyId;
      return;
    case 'DeviceKeyRegistered':
      known.deviceKey = { id: record.keyId, biometrics: record.biometrics };
      known.reservedKeyId = null;
      known.keyLost = false;
      return;
    case 'DeviceKeyLost':
      known.deviceKey = null;
      known.keyLost = true;
      return;
    case 'VaultReserved':
      known.vault = 'stale';
      return;
    case 'VaultCreated':
      known.vault = 'ready';
      return;
    case 'VaultErased':
      known.vault = 'absent';
  }
}

/** A key that an update gives to a credential does not make it new: the user changed nothing. */
export function learnOfAges(known: Learning, record: LogRecord): void {
  const hadMethod = Boolean(known.method);
  if (record.type === 'PinRegistered') {
    // A backup PIN that completes the first set-up changes nothing.
    const completesSetup = record.backup && known.pin === null && !known.deviceMade?.asChange;
    const asChange = known.provedFor === 'verify-current' || (hadMethod && !completesSetup);
    known.pinMade = { at: record.at, asChange };
  } else if (record.type === 'DeviceAuthSucceeded' && SETS_DEVICE_UP.includes(record.purpose)) {
    known.deviceMade = { at: record.at, asChange: hadMethod || record.purpose !== 'setup' };
  }
}

const SETS_DEVICE_UP = ['setup', 'switch', 'renew'];
