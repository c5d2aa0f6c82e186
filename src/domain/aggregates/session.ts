import type { LockEvent } from '../events';
import type { Notice, SignOutOrder, SignOutReason } from '../vocabulary';

/** `away`: in the background, and able to continue without a proof if it returns in time. */
export const SESSION_STATUSES = ['signed-out', 'locked', 'open', 'away'] as const;

export interface Session {
  readonly status: (typeof SESSION_STATUSES)[number];
  /** The sign-out that the host has yet to confirm. */
  readonly order: SignOutOrder | null;
  readonly notice: Notice | null;
  /** The keyed hash of whose session it is, or whose method was kept. */
  readonly account?: string;
}

export const NO_SESSION: Session = { status: 'signed-out', order: null, notice: null };

const NOTICE_FOR: Partial<Record<SignOutReason, Notice>> = {
  'cold-launch': 'cold-launch',
  inactivity: 'inactivity',
  'clock-moved-back': 'inactivity',
  idle: 'inactivity',
  'too-many-attempts': 'too-many-attempts',
  'passcode-removed': 'passcode-removed',
  integrity: 'integrity',
  'biometrics-changed': 'biometrics-changed',
  'key-missing': 'key-missing',
};

export function isUnlocked(session: Session): boolean {
  return session.status === 'open' || session.status === 'away';
}

/** A second sign-out never cancels the clearing of data that an unconfirmed one asked for. */
export function endSession(session: Session, asked: SignOutOrder, keepsMethod: boolean): LockEvent {
  const clearData = asked.clearData || session.order?.clearData === true;
  return { type: 'SignedOut', reason: asked.reason, clearData, keepsMethod };
}

export function evolveSession(session: Session, event: LockEvent): Session {
  switch (event.type) {
    case 'SignedIn':
      return { ...session, status: 'open', notice: null, account: event.account };
    case 'SessionNamed':
      return { ...session, account: event.account };
    case 'Unlocked':
    case 'Resumed':
      return { ...session, status: 'open', notice: null };
    case 'UpgradeOffered':
    case 'Locked':
      return { ...session, status: 'locked' };
    case 'AppLeft':
      return { ...session, status: 'away' };
    case 'SignedOut':
      return {
        status: 'signed-out',
        order: { reason: event.reason, clearData: event.clearData },
        notice:
          NOTICE_FOR[event.reason] ?? (session.status === 'signed-out' ? session.notice : null),
        account: event.keepsMethod ? session.account : undefined,
      };
    case 'DeviceKeyLost':
      return { ...session, notice: event.cause };
    case 'HostSignOutConfirmed':
      return { ...session, order: null };
    case 'AlertAcknowledged':
      return { ...session, notice: null };
    default:
      return session;
  }
}
