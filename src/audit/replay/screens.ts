import type { LogRecord } from '../../format/record';
import type { Known } from './known';
import { may } from './rule';

/** Whether the method has a PIN pad: it is the PIN, or the device with a backup PIN. */
export function hasPad({ method, pin, policy }: Known, { v }: Pick<LogRecord, 'v'>): boolean {
  const backup = v > 1 && pin !== null && (policy ? policy.backupPin === true : true);
  return may(method, 'pin') || (method === 'device' && backup);
}

export function mayUseVault({ policy, vault }: Known): boolean {
  return !policy || policy.vault === true || may(vault, 'ready');
}

/** A method with a lock screen comes back to Unlock Setup only when it falls short of the policy. */
export function setupCanShow(known: Known, { v }: Pick<LogRecord, 'v'>): boolean {
  const { method, policy, pin, deviceKey, keyLost } = known;
  if (!method || method === 'none' || !policy?.allowedMethods.includes(method)) return true;
  const pinFallsShort = (pin?.length ?? 0) < policy.pinLength;
  if (method === 'pin') return pinFallsShort;
  if (v === 1) return false;
  if (may(keyLost, true)) return true;
  if (policy.backupPin && (pinFallsShort || (mayUseVault(known) && !pin?.keyed))) return true;
  if (policy.biometrics === 'current') return deviceKey?.biometrics !== 'current';
  return mayUseVault(known) && !deviceKey;
}
