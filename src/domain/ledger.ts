import { evolveAttempts, NO_ATTEMPTS, type Attempts } from './aggregates/attempts';
import { evolveDeviceKeys, NO_DEVICE_KEYS, type DeviceKeys } from './aggregates/device-key';
import { evolveMethod, NO_METHOD, type MethodState } from './aggregates/method';
import { evolveReceiptKeys, type CredentialIds, type ReceiptKeys } from './aggregates/receipt-keys';
import { evolveRequests, NO_REQUESTS, type Requests } from './aggregates/requests';
import { evolveSession, NO_SESSION, type Session } from './aggregates/session';
import {
  evolveVault,
  evolveVaultIdentity,
  type VaultIdentity,
  type VaultState,
} from './aggregates/vault';
import type { LockEvent } from './events';
import { DEFAULT_POLICY, type Policy } from './policy';

/** All that outlives the process: the fold of the recorded events, and nothing else. */
export interface Ledger {
  readonly installed: boolean;
  readonly policy: Policy;
  readonly prunedThrough: { readonly seq: number; readonly hash: string } | null;
  readonly method: MethodState;
  readonly attempts: Attempts;
  readonly session: Session;
  readonly requests: Requests;
  readonly deviceKeys: DeviceKeys;
  readonly vault: VaultState;
  /** Absent for a vault of format 2. */
  readonly vaultIdentity?: VaultIdentity;
  readonly receiptKeys?: ReceiptKeys;
}

export const EMPTY_LEDGER: Ledger = {
  installed: false,
  policy: DEFAULT_POLICY,
  prunedThrough: null,
  method: NO_METHOD,
  attempts: NO_ATTEMPTS,
  session: NO_SESSION,
  requests: NO_REQUESTS,
  deviceKeys: NO_DEVICE_KEYS,
  vault: 'absent',
};

export function evolve(ledger: Ledger, event: LockEvent): Ledger {
  const method = evolveMethod(ledger.method, event);
  const deviceKeys = evolveDeviceKeys(ledger.deviceKeys, event);
  return {
    installed: ledger.installed || event.type === 'Installed',
    policy: event.type === 'PolicyAdopted' ? event.policy : ledger.policy,
    prunedThrough:
      event.type === 'LogPruned'
        ? { seq: event.throughSeq, hash: event.throughHash }
        : ledger.prunedThrough,
    method,
    attempts: evolveAttempts(ledger.attempts, event),
    session: evolveSession(ledger.session, event),
    requests: evolveRequests(ledger.requests, event),
    deviceKeys,
    vault: evolveVault(ledger.vault, event),
    vaultIdentity: evolveVaultIdentity(ledger.vaultIdentity, event),
    receiptKeys: evolveReceiptKeys(ledger.receiptKeys, event, idsOf({ method, deviceKeys })),
  };
}

export function idsOf({
  method,
  deviceKeys,
}: Pick<Ledger, 'method' | 'deviceKeys'>): CredentialIds {
  return { pin: method.pin?.id, device: deviceKeys.current?.id };
}

export type Step = (ledger: Ledger) => readonly LockEvent[];

/** Builds one batch from steps that each see the effect of those before. */
export function batchOf(ledger: Ledger, ...steps: Step[]): LockEvent[] {
  const events: LockEvent[] = [];
  for (const step of steps) events.push(...step(events.reduce(evolve, ledger)));
  return events;
}
