import type { Outcome, TimelineEntry } from '../timeline/entry';
import type { Proof } from '../words/proofs';
import { deviceOf } from './ocsf-device';

const CLASS_UID = 3002;
const OTHER = 99;

const ACTIVITIES: Record<Outcome, readonly [id: number, name: string]> = {
  'let-in': [1, 'Logon'],
  refused: [1, 'Logon'],
  locked: [2, 'Logoff'],
  'signed-out': [2, 'Logoff'],
};

/** The system does not say whether it took biometrics or the passcode, so `device` is neither. */
const FACTORS: Record<Proof, { factor_type_id: number; factor_type: string; provider: string }> = {
  pin: { factor_type_id: 11, factor_type: 'Password', provider: 'In-app PIN' },
  biometrics: { factor_type_id: 4, factor_type: 'Biometric', provider: 'System prompt' },
  device: {
    factor_type_id: OTHER,
    factor_type: 'Biometric or device passcode',
    provider: 'System prompt',
  },
};

export type OcsfEvent = ReturnType<typeof toOcsf>;

/**
 * One OCSF 1.8.0 Authentication event. The log knows no person, so the install stands in for the
 * user. A record that is neither a logon nor a logoff has the activity Other, named for its type.
 */
export function toOcsf(entry: TimelineEntry) {
  const { logId, seq, type, outcome, trust, problem, event, hash, proof, stepUp, branch, context } =
    entry;
  const { appVersion, customer } = context ?? {};
  const [activityId, activityName] = outcome ? ACTIVITIES[outcome] : [OTHER, type];
  return {
    category_uid: 3,
    category_name: 'Identity & Access Management',
    class_uid: CLASS_UID,
    class_name: 'Authentication',
    activity_id: activityId,
    activity_name: activityName,
    type_uid: CLASS_UID * 100 + activityId,
    time: entry.at ?? 0,
    message:
      (trust === 'not-intact' ? '[LOG NOT INTACT] ' : '') +
      (branch ? `[branch ${branch}] ` : '') +
      entry.text,
    ...severityOf(entry),
    ...statusOf(outcome),
    ...(activityId === 1 ? logonOf(entry) : {}),
    ...(proof && { auth_factors: [{ ...FACTORS[proof] }] }),
    user:
      logId === null
        ? { name: 'unknown install' }
        : { uid: logId, ...(customer ? { account: { uid: customer } } : {}) },
    ...(logId === null ? {} : { device: deviceOf(logId, context) }),
    service: { name: 'applock-kit' },
    metadata: {
      version: '1.8.0',
      product: {
        name: 'applock-kit',
        vendor_name: 'applock-kit',
        ...(appVersion ? { version: appVersion } : {}),
      },
      ...(logId === null ? {} : { profiles: ['host'] }),
      log_name: 'applock-audit',
      event_code: type,
      sequence: seq,
      ...(hash === null ? {} : { uid: `${logId ?? 'database'}:${hash}` }),
      labels: [trust, ...entry.concerns.map(({ kind }) => kind)],
    },
    unmapped: {
      trust,
      ...(problem === null ? {} : { problem }),
      ...(entry.suspect && { suspect: entry.suspect }),
      ...(event ? { event } : {}),
      ...(branch === undefined ? {} : { branch }),
      ...(stepUp && {
        step_up: {
          action: stepUp.action,
          challenge_hash: stepUp.challengeHash,
          method: proof && (proof === 'pin' ? proof : 'device'),
        },
      }),
      ...(context && { context }),
    },
  };
}

function severityOf({ trust, problem, suspect, concerns, outcome }: TimelineEntry) {
  if (
    (problem !== null && suspect !== 'bad-upload') ||
    concerns.some(({ kind }) => kind === 'tampering')
  ) {
    return { severity_id: 4, severity: 'High' };
  }
  if (problem !== null || trust === 'not-intact' || concerns.length > 0)
    return { severity_id: 3, severity: 'Medium' };
  if (outcome === 'refused') return { severity_id: 2, severity: 'Low' };
  return { severity_id: 1, severity: 'Informational' };
}

function statusOf(outcome: Outcome | null): { status_id?: number; status?: string } {
  if (outcome === null) return {};
  return outcome === 'refused'
    ? { status_id: 2, status: 'Failure' }
    : { status_id: 1, status: 'Success' };
}

/** Nothing is said of a sign-in's kind: it is the host's, and the lock does not see it. */
function logonOf({ type, event }: TimelineEntry): { logon_type_id?: number; logon_type?: string } {
  const purpose = event && 'purpose' in event ? event.purpose : null;
  const unlocks = type === 'Unlocked' || type === 'Resumed' || purpose === 'unlock';
  return unlocks ? { logon_type_id: 7, logon_type: 'Unlock' } : {};
}
