import type { State } from './state';

/** A vault outlives its option until the session ends. */
export function usesVault({ rules, vault }: State): boolean {
  return rules.vault === true || vault;
}

/** Whether the method can guard a vault's key. One from before the vault cannot, at first. */
export function isKeyed({ pin, pinKeyed, method, deviceKey }: State): boolean {
  return (pin === null || pinKeyed) && (method !== 'device' || deviceKey !== null);
}

export function hasBackupPin({ method, pin }: State): boolean {
  return method === 'device' && pin !== null;
}

export function needsBackupPin(model: State): boolean {
  const { method, rules, pin, pinKeyed } = model;
  if (method !== 'device' || !rules.backupPin) return false;
  return pin === null || pin.length < rules.pinLength || (usesVault(model) && !pinKeyed);
}

export function deviceFallsShort(model: State): boolean {
  const { method, rules, keyLost, deviceKey } = model;
  if (method !== 'device') return false;
  const wrongKey =
    rules.biometrics === 'current' ? deviceKey !== 'current' : usesVault(model) && !deviceKey;
  return wrongKey || keyLost || needsBackupPin(model);
}

export function sensorWorks(model: State): boolean {
  const { setPasscode, sensor, setEnrolled, setBiometricPermission } = model;
  return setPasscode && sensor !== 'none' && setEnrolled && setBiometricPermission;
}
