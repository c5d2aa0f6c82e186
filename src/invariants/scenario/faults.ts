import type { Ports } from '../../index';

export const OUTAGES = [
  'setKeychainLocked',
  'setDiskFull',
  'setHostSignOutFails',
  'setKeyCreationFails',
] as const;

export type CallName = {
  [Port in keyof Ports]-?: `${Port}.${keyof NonNullable<Ports[Port]> & string}`;
}[keyof Ports];

export const CALLS = [
  ...(['eventStore.append', 'eventStore.read', 'eventStore.lastSeq', 'eventStore.prune'] as const),
  ...(['eventStore.setAside', 'secrets.get', 'secrets.set', 'secrets.delete'] as const),
  ...(['protectedStore.create', 'protectedStore.read', 'protectedStore.delete'] as const),
  ...(['systemAuth.authenticate', 'capabilities.read', 'random.bytes'] as const),
  ...(['pinHasher.hash', 'pinHasher.verify', 'pinHasher.deriveKey'] as const),
  ...(['hostSession.isSignedIn', 'hostSession.signOut'] as const),
  ...(['legacyPin.inspect', 'legacyPin.verify', 'legacyPin.erase'] as const),
  ...(['clock.now', 'clock.monotonic', 'clock.schedule'] as const),
  ...(['lifecycle.current', 'lifecycle.subscribe'] as const),
] as const satisfies CallName[];

/** Each stands for the keychain's items whose names begin so. The first is all of them. */
export const ITEMS = [
  'applock.',
  'applock.anchor',
  'applock.pin.',
  'applock.vault.keys',
  'applock.vault.index',
  'applock.vault.1.',
  'applock.upload',
] as const;

/**
 * `fail-after` does the work and then reports an error. `trip` leaves for two days and comes back,
 * and `linger` spends them inactive. `conflict` is the log's answer when something else has written
 * to it. A call that hangs does nothing until the step `answerLate`, and its deadline passes at once.
 */
export const FAULTS = [
  'kill-before',
  'kill-after',
  'fail-for-good',
  'fail-once',
  'fail-after',
  'leave',
  'trip',
  'linger',
  'conflict',
  'hang',
] as const;
export type FaultKind = (typeof FAULTS)[number];

/** Faults in which something else happens during a call, which the model does not follow. */
export const OVERLAPS: readonly FaultKind[] = ['leave', 'trip', 'linger', 'conflict', 'hang'];

/** A fault to inject at the `call`th port call from now. `next` starts counting once it has. */
export interface FaultPlan {
  readonly fault: FaultKind;
  readonly call: number;
  readonly next?: FaultPlan;
}

export const DAMAGES = ['edit', 'remove', 'swap', 'cut', 'forge', 'roll-back', 'empty'] as const;

export interface Damage {
  readonly kind: (typeof DAMAGES)[number];
  /** How many records before the last. */
  readonly depth: number;
}

/** What a launch may find that it cannot use. All but a garbled anchor call for `startOver()`. */
export const SPOILS = ['garbled-anchor', 'newer-format', 'absurd-row', 'bad-database'] as const;
export type Spoil = (typeof SPOILS)[number];

/** What the keychain may lose under a running lock. A new face or finger costs it some items. */
export const LOSSES = ['pin', 'vault-key', 'protected-items', 'enrolment'] as const;
export type Loss = (typeof LOSSES)[number];
