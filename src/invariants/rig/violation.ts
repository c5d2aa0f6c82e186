export const INVARIANTS = {
  'bounded-guesses': 'No more PINs are compared between proofs of identity than the limit allows.',
  'spent-first': 'An attempt is stored before its PIN is compared.',
  'honest-miss': 'Only a comparison that failed is reported as a wrong PIN.',
  'delay-served': 'The delay after a miss passes in full before the next comparison.',
  covered: 'The cover is up the moment the app is not active, or is told to close.',
  'recorded-access': 'The app is never open without a recorded decision that allows it.',
  'proved-access': 'The app is never open without a proof that still holds.',
  'none-expires': 'A session with no lock screen survives no cold launch and no long absence.',
  'idle-locks': 'The app does not stay open past the idle timeout.',
  'one-prompt': 'The system prompt opens only while the app is active, and one at a time.',
  'false-active': 'A false `active` starts no prompt, runs no held action and proves no step-up.',
  deadline: 'The lock stops waiting for a port that hangs, and a late answer changes nothing.',
  'same-account': 'A method or a held action outlasts a sign-in only for the same account.',
  'host-told': 'A sign-out always reaches the host, before any new sign-in.',
  'no-false-alarm': 'A crash or a failing port is never taken for tampering or a new install.',
  'pin-kept': 'A saved PIN is never lost.',
  'pin-erased': 'A PIN that is no longer the method is erased.',
  'tampering-found': 'A changed log is noticed at start-up or by verification.',
  replay: 'Replaying the stored log gives the live state.',
  secrecy: 'No PIN, verifier or key appears in an event, error, result or snapshot.',
  'policy-met': 'No method or PIN that the policy forbids is saved, or lets the app show.',
  'fresh-step-up': 'A step-up is always answered, and is proved only by a proof given after it.',
  'held-actions': 'A held action runs once, in the uncovered app, and never after a sign-out.',
  'vault-proved': 'No secret comes out of the vault without a real proof that still holds.',
  'vault-kept': 'No secret is lost or changed while its session lasts.',
  'vault-erased': 'No secret, and nothing of its vault, is left after its session.',
  'vault-secrecy': 'No secret or vault key is in an event, error, result, snapshot or stored byte.',
  'true-record': 'Each record is well formed, and agrees with what the host asked for.',
  'way-back': 'Once faults stop, the owner can get back in.',
  model: 'The lock does what the reference model does.',
} as const;

export type Invariant = keyof typeof INVARIANTS;

export interface Violation {
  readonly invariant: Invariant;
  readonly detail: string;
}
