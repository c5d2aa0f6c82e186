import { reservePin, selectMethod } from '../aggregates/method';
import { accept, refuse, type Decision, type LockState } from '../decision';
import { entersBackupPin, newPinPad, type Dialog } from '../dialog';
import { signing } from '../events';
import { padOf } from '../view';
import { onScreen } from './guard';
import { startCheck } from './pin-check';

/** What the rules need to know of an entry. No command, event or state holds the digits. */
export interface Entry {
  /** 0 when the text is not all digits. */
  readonly length: number;
  readonly weak: boolean;
  readonly repeatsFirst: boolean;
}

/** The public keys of a PIN that guards the vault. */
export interface PinKeys {
  readonly publicKey?: string;
  readonly receiptKey?: string;
}

export function decideSubmitPin(state: LockState, entry: Entry): Decision {
  const pad = padOf(state);
  if (!pad) return refuse('wrong-screen');
  return onScreen(state, 'pin-pad', () => {
    if (entry.length !== pad.length) return refuse('invalid-pin');
    if (pad.purpose === 'create') return takeFirstEntry(state, entry.weak);
    if (pad.purpose !== 'repeat') return startCheck(state, pad.purpose);
    return entry.repeatsFirst
      ? accept([reservePin(state.ledger.method)], { work: 'saving' })
      : accept([], {
          pad: newPinPad('create', entersBackupPin(state.dialog)),
          feedback: 'mismatch',
        });
  });
}

/** The reserved verifier is in the keychain. */
export function decidePinSaved(
  { ledger, dialog }: LockState,
  { publicKey, receiptKey }: PinKeys,
): Decision {
  if (dialog.work !== 'saving') return refuse('wrong-screen');
  const { method, policy, session } = ledger;
  const pinId = method.lastPinId;
  if (session.status === 'locked' && !method.upgrading) {
    if (!publicKey) return refuse('wrong-screen');
    return accept([
      { type: 'PinRekeyed', pinId, publicKey, ...signing(receiptKey) },
      { type: 'Unlocked', proof: 'pin' },
    ]);
  }

  const pin = { type: 'PinRegistered', pinId, length: policy.pinLength } as const;
  const saved = publicKey ? { ...pin, publicKey, ...signing(receiptKey) } : pin;
  if (entersBackupPin(dialog)) return accept([{ ...saved, backup: true }]);
  return accept(method.current === 'pin' ? [saved] : [saved, ...selectMethod(method, 'pin')]);
}

/** Keeping a weak PIN is not recorded: that would tell a reader of the log where to start guessing. */
export function keepFirstEntry(dialog: Dialog): Decision {
  const pad = newPinPad('repeat', entersBackupPin(dialog));
  return accept([], { pad, feedback: null, alert: null });
}

export function rejectWeakPin(by: 'policy' | 'user'): Decision {
  return accept([{ type: 'WeakPinRejected', by }], { feedback: 'weak-pin', alert: null });
}

function takeFirstEntry({ ledger, dialog }: LockState, weak: boolean): Decision {
  const { weakPins } = ledger.policy;
  if (!weak || weakPins === 'allow') return keepFirstEntry(dialog);
  if (weakPins === 'refuse') return rejectWeakPin('policy');
  return accept([], { alert: 'weak-pin', feedback: null });
}
