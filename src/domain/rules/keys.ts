import { hasLockScreen } from '../aggregates/method';
import { isUnlocked } from '../aggregates/session';
import { hasBackupPin } from '../credentials';
import { accept, refuse, type Decision, type LockState } from '../decision';
import { NO_DIALOG } from '../dialog';
import type { LockEvent } from '../events';
import { setupReasonOf } from '../view';
import { lock } from './locking';
import { signOut } from './signing';

/** Names a protected item before it is written, as a new PIN's verifier is. */
export function decideReserveDeviceKey({ ledger, dialog }: LockState): Decision {
  if (!dialog.prompt) return refuse('wrong-screen');
  return accept([{ type: 'DeviceKeyReserved', keyId: ledger.deviceKeys.lastId + 1 }]);
}

export function decideDeviceKeyMissing({ ledger, dialog }: LockState): Decision {
  const key = ledger.deviceKeys.current;
  if (!key || !dialog.prompt) return refuse('wrong-screen');
  const cause = key.biometrics === 'current' ? 'biometrics-changed' : 'key-missing';
  const lost: LockEvent = { type: 'DeviceKeyLost', cause };
  if (!hasBackupPin(ledger)) return accept([lost, ...signOut(ledger, cause)]);
  const locked = isUnlocked(ledger.session) ? lock(ledger, 'key-lost', null) : [];
  return accept([lost, ...locked], NO_DIALOG);
}

/** A write does not wait for an unlock, so the vault can be made for it while the app is locked. */
export function decideReserveVault({ ledger }: LockState, publicKey: string): Decision {
  const { policy, vault, session } = ledger;
  if (!policy.vault || vault !== 'absent' || session.status === 'signed-out') {
    return refuse('wrong-screen');
  }
  const reserved = { type: 'VaultReserved', publicKey } as const;
  return accept([isUnlocked(session) ? reserved : { ...reserved, locked: true }]);
}

export function decideUpgradeVault({ ledger }: LockState, publicKey: string): Decision {
  const due = ledger.vault === 'ready' && !ledger.vaultIdentity;
  return due ? accept([{ type: 'VaultUpgraded', publicKey }]) : refuse('wrong-screen');
}

export function decideVaultKeyMissing({ ledger }: LockState): Decision {
  if (ledger.vault !== 'ready') return refuse('wrong-screen');
  return accept([{ type: 'VaultKeyLost' }, ...signOut(ledger, 'key-missing')]);
}

/**
 * Recovery from a fault locks, so the key goes at the fault. But not on Unlock Setup, where the
 * write that failed may have chosen `none`, which could never get the key back.
 */
export function mayHoldVaultKey(state: LockState, faulted: boolean): boolean {
  const { session, method } = state.ledger;
  const willLock = faulted && hasLockScreen(method) && setupReasonOf(state) === null;
  return isUnlocked(session) && !willLock;
}
