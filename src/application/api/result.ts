import type { Refusal } from '../../domain/decision';

export type FailureReason =
  | Refusal
  | 'wrong-pin'
  | 'mismatch'
  | 'weak-pin'
  | 'not-started'
  | 'not-active'
  | 'interrupted'
  | 'unavailable'
  | 'invalid-argument'
  | 'locked'
  | 'too-large'
  | 'damaged';

export interface Failure {
  readonly ok: false;
  readonly reason: FailureReason;
  readonly message: string;
}

export type IntentResult = { readonly ok: true } | Failure;

const MESSAGES: Record<FailureReason, string> = {
  'wrong-screen': 'That does not apply to the current screen.',
  'not-allowed': 'The policy does not allow that unlock method.',
  busy: 'An earlier request is still being handled.',
  'invalid-pin': 'A PIN is text with exactly as many decimal digits as the pad takes.',
  'must-wait': 'The delay after the last wrong PIN has not passed yet.',
  'sign-out-pending':
    'A sign-out, or a recovery from a fault, had not finished when this was asked.',
  'wrong-pin': 'That is not the PIN.',
  mismatch: 'The two entries differ.',
  'weak-pin': 'That PIN is too easy to guess.',
  'not-started': 'The lock is not running. Call start() first.',
  'not-active': 'The app went to the background before this was handled.',
  interrupted: 'A cancel, lock, sign-out or stop came before this was finished.',
  unavailable: 'The lock is unavailable. Call retry().',
  'invalid-argument': 'An argument is wrong.',
  locked: 'The vault is shut until the app is unlocked.',
  'too-large': 'The vault cannot hold that.',
  damaged: 'That secret is damaged. Set it again, or delete it.',
};

export const OK: IntentResult = Object.freeze({ ok: true });

export function failure(reason: FailureReason, message = MESSAGES[reason]): Failure {
  return { ok: false, reason, message };
}
