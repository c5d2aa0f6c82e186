import type { EventType, LockEvent } from './events';
import type { PromptPurpose, PromptTrouble } from './vocabulary';

/**
 * Where the user is within a flow. It is never stored, so a crash always lands on the plain screen
 * for the ledger's state, and it holds no digits.
 */
export interface Dialog {
  /** Unlock Setup was opened from settings. */
  readonly setupOpen: boolean;
  readonly pad:
    | { readonly purpose: 'verify-legacy'; readonly then: 'pin' | 'none' }
    | { readonly purpose: 'verify-current'; readonly then?: 'renew' | 'switch' }
    | { readonly purpose: 'unlock' | 'step-up' }
    | { readonly purpose: 'create' | 'repeat'; readonly backup?: true }
    | null;
  /** Slow work that the pad waits for. Leaving or cancelling clears it, which disowns the result. */
  readonly work: 'checking' | 'saving' | null;
  readonly feedback: 'wrong-pin' | 'mismatch' | 'weak-pin' | null;
  readonly alert: 'no-passcode' | 'no-biometrics' | 'switch-to-pin' | 'weak-pin' | null;
  /** A request for the system prompt. A decision that sets this withdraws any earlier request. */
  readonly prompt: { readonly purpose: PromptPurpose } | null;
  /** What went wrong with the last prompt. */
  readonly trouble: PromptTrouble | null;
  /** The backup PIN has just stood in for a key that failed, and is the proof for renewing it. */
  readonly renewalOffered: boolean;
}

export const NO_DIALOG: Dialog = {
  setupOpen: false,
  pad: null,
  work: null,
  feedback: null,
  alert: null,
  prompt: null,
  trouble: null,
  renewalOffered: false,
};

const ENDS_FLOW: readonly EventType[] = [
  'Locked',
  'Unlocked',
  'SignedOut',
  'MethodSelected',
  'PinRegistered',
  'StepUpEnded',
];

export function evolveDialog(dialog: Dialog, event: LockEvent): Dialog {
  return ENDS_FLOW.includes(event.type) ? NO_DIALOG : dialog;
}

/** Whether the PIN being entered will stand behind the device, rather than be the method. */
export function entersBackupPin({ pad }: Dialog): boolean {
  return pad !== null && 'backup' in pad;
}

export function newPinPad(purpose: 'create' | 'repeat', backup: boolean): Dialog['pad'] {
  return backup ? { purpose, backup } : { purpose };
}
