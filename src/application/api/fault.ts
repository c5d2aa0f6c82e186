import type { UnavailableCause } from './snapshot';

const MESSAGES: Record<UnavailableCause, string> = {
  keychain: 'The keychain could not be read or written.',
  'event-store': 'The log could not be read or written.',
  'newer-format': 'The stored data was written by a newer release of applock-kit.',
  conflict: 'The log was changed by something else while the lock was running.',
  'not-active': 'Stored data is missing, which is believed only while the app is active.',
  'pin-hasher': 'The PIN could not be hashed.',
  'legacy-pin': "The previous version's PIN could not be reached.",
  'host-session': "The host's session could not be read or ended.",
  device: "The device's prompt, capabilities, clock or random generator failed.",
  internal: 'The lock met an unexpected error.',
};

/** The cause of a fault whose port never answered. */
export class Overdue extends Error {
  constructor() {
    super('The call did not answer within portTimeoutMs.');
  }
}

/** The cause of a fault whose port rejected with the code `stuck`. */
export class Stuck extends Error {
  constructor(cause?: unknown) {
    super('The native module shows no prompt until the app is restarted.', { cause });
  }
}

/** Why the lock cannot go on. Its message is fixed text, so it can never carry a secret. */
export class Fault extends Error {
  override readonly name = 'AppLockFault';
  readonly overdue: boolean;

  constructor(
    readonly code: UnavailableCause,
    cause?: unknown,
    /** The store itself cannot be used, as against one call to it failing. */
    readonly unusable = false,
  ) {
    super(MESSAGES[code], cause === undefined ? undefined : { cause });
    this.overdue = cause instanceof Overdue;
  }
}

export function toFault(error: unknown): Fault {
  return error instanceof Fault ? error : new Fault('internal', error);
}

const UNKNOWN_SESSIONS = {
  'before-the-lock':
    'The user was signed out: their session began before the lock was first started. To keep the users of an app that has already shipped, create the lock with { adoptSession: true }.',
  unreported:
    'The user was signed out: hostSession.isSignedIn() says yes, but the lock was never told of that sign-in. Call lock.signedIn() after each one.',
};

/** Tells the developer, through `onError`, why the lock ended a session that it knew nothing of. */
export class UnknownSession extends Error {
  override readonly name = 'AppLockNotice';
  readonly code = 'unknown-session';

  constructor(kind: keyof typeof UNKNOWN_SESSIONS) {
    super(UNKNOWN_SESSIONS[kind]);
  }
}
