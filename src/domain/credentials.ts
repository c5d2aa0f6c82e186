import type { DeviceKey } from './aggregates/device-key';
import { hasDetails } from './aggregates/requests';
import { isUnlocked } from './aggregates/session';
import { idsOf, type Ledger } from './ledger';
import { PROOF_METHODS, type Biometrics, type PromptPurpose, type ProofMethod } from './vocabulary';

// A credential is the PIN or the device. One that is keyed guards a private key, and the vault's
// key is sealed to its public half; so a new sign-in's vault needs no proof from a kept method.

/** A vault outlives its option until the session ends, so that an update loses no secret. */
export function usesVault({ policy, vault }: Ledger): boolean {
  return policy.vault === true || vault === 'ready';
}

export function vaultIsDue(ledger: Ledger): boolean {
  const wanted = ledger.policy.vault === true && ledger.vault === 'absent';
  return wanted && isUnlocked(ledger.session) && everyCredentialIsKeyed(ledger);
}

export function everyCredentialIsKeyed({ method, deviceKeys }: Ledger): boolean {
  const pinIsKeyed = method.pin === null || method.pin.publicKey !== undefined;
  return pinIsKeyed && (method.current !== 'device' || deviceKeys.current !== null);
}

/** The session would outlive the process, and there is a way into it that yields no key. */
export function hasUnkeyedWayIn({ method, deviceKeys }: Ledger): boolean {
  const plainPrompt = method.current === 'device' && !deviceKeys.current && !deviceKeys.lost;
  return method.upgrading || plainPrompt || (method.pin !== null && !method.pin.publicKey);
}

export function publicKeysOf({ method, deviceKeys }: Ledger): string[] {
  return [method.pin?.publicKey, deviceKeys.current?.publicKey].filter((key) => key !== undefined);
}

/** What a server registers, to trust the receipts that it signs. */
export interface Credential {
  readonly method: ProofMethod;
  /** Ed25519, in hex. */
  readonly publicKey: string;
}

export function credentialsOf(ledger: Ledger): Credential[] {
  return PROOF_METHODS.flatMap((method) => {
    const key = ledger.receiptKeys?.[method];
    return key && key.id === idsOf(ledger)[method] ? [{ method, publicKey: key.publicKey }] : [];
  });
}

/** A proof releases its receipt key to sign details, or to give an older credential its key. */
export function needsReceiptKey(ledger: Ledger, method: ProofMethod): boolean {
  return (
    hasDetails(ledger.requests) || !credentialsOf(ledger).some((each) => each.method === method)
  );
}

/** The PIN was saved before the host turned the vault on. */
export function pinNeedsKey(ledger: Ledger): boolean {
  const { pin } = ledger.method;
  return usesVault(ledger) && pin !== null && pin.publicKey === undefined;
}

/** An unlock gives such a PIN its key, unless the PIN is no longer allowed, and about to be replaced. */
export function unlockRekeysPin(ledger: Ledger): boolean {
  const { method, policy } = ledger;
  return pinNeedsKey(ledger) && (method.current !== 'pin' || policy.allowedMethods.includes('pin'));
}

export function hasBackupPin({ method }: Ledger): boolean {
  return method.current === 'device' && method.pin !== null;
}

export function needsBackupPin(ledger: Ledger): boolean {
  const { method, policy } = ledger;
  if (method.current !== 'device' || policy.backupPin !== true) return false;
  return method.pin === null || method.pin.length < policy.pinLength || pinNeedsKey(ledger);
}

/** Whether the method `device`, if it is the method, has all that the options ask of it. */
export function deviceMeetsPolicy(ledger: Ledger): boolean {
  const { method, policy, deviceKeys } = ledger;
  if (method.current !== 'device') return true;
  if (deviceKeys.lost || needsBackupPin(ledger)) return false;
  if (policy.biometrics === 'current') return deviceKeys.current?.biometrics === 'current';
  return !usesVault(ledger) || deviceKeys.current !== null;
}

export type PromptPlan =
  | { readonly kind: 'plain' }
  | { readonly kind: 'create-key'; readonly biometrics: Biometrics }
  | { readonly kind: 'read-key'; readonly key: DeviceKey };

/** An unlock makes the key when an update has brought the need for one, so the method is kept. */
export function promptPlanOf(
  ledger: Ledger,
  purpose: PromptPurpose,
  enrolled: boolean,
): PromptPlan {
  const key = ledger.deviceKeys.current;
  const enrols = purpose === 'setup' || purpose === 'switch';
  if (key && purpose === 'renew') return { kind: 'create-key', biometrics: key.biometrics };
  if (key && !enrols) return { kind: 'read-key', key };
  // A method that the options forbid may have no way to make a key, and is about to be replaced.
  if (!ledger.policy.allowedMethods.includes('device')) return { kind: 'plain' };
  const biometrics = ledger.policy.biometrics ?? 'any';
  const wanted = biometrics === 'current' ? enrols || enrolled : usesVault(ledger);
  return wanted ? { kind: 'create-key', biometrics } : { kind: 'plain' };
}
