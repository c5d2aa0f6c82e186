import type { LockEvent } from '../events';
import type { ProofMethod } from '../vocabulary';

/**
 * The public key that each credential signs receipts with. It names the PIN or protected item that
 * it came from, and counts only while that one is in use. So it cannot outlive its credential, even
 * if an older release replaces that during a rollback.
 */
export type ReceiptKeys = Partial<
  Readonly<Record<ProofMethod, { readonly id: number; readonly publicKey: string }>>
>;

/** The ids of the PIN and the protected item that are in use. */
export type CredentialIds = Readonly<Record<ProofMethod, number | undefined>>;

export function evolveReceiptKeys(
  keys: ReceiptKeys | undefined,
  event: LockEvent,
  ids: CredentialIds,
): ReceiptKeys | undefined {
  if (!('receiptKey' in event) || !event.receiptKey) return keys;
  const ofDevice = event.type === 'DeviceKeyRegistered' || event.type === 'DeviceAuthSucceeded';
  const method = ofDevice ? 'device' : 'pin';
  const id = ids[method];
  return id === undefined ? keys : { ...keys, [method]: { id, publicKey: event.receiptKey } };
}
