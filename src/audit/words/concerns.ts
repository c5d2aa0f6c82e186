import type { LogRecord } from '../../format/record';
import type { Policy } from '../../domain/policy';
import type { Method } from '../../domain/vocabulary';
import type { Known } from '../replay/known';
import { CLOCK_SLACK_MS } from '../replay/session-rules';
import { newCredentialIn } from './new-credential';
import type { Gap } from '../verdict/verdict';
import { FINDINGS, METHOD_NAMES, ORIGINS, REASONS, timingPhrase } from './phrases';
import { counted, duration, recordRange } from './quantities';

export const CONCERN_TITLES = {
  tampering: 'Tampering',
  lockout: 'Lockout',
  interrupted: 'Interrupted attempt',
  'late-success': 'Right PIN after many misses',
  'clock-change': 'Clock change',
  'weaker-method': 'Weaker method',
  'looser-policy': 'Looser policy',
  'passcode-removed': 'Passcode removed',
  'new-install': 'Reinstall or restore',
  'biometrics-changed': 'Biometrics changed',
  'key-missing': 'Key missing',
  'other-account': 'Another account',
  'new-credential': 'Payment by a new credential',
  unsent: 'Pruned before upload',
  gap: 'Records missing',
  lost: 'Records lost to pruning',
} as const;

/** Something that the rules allow, and that an analyst should still see. */
export interface Concern {
  readonly kind: keyof typeof CONCERN_TITLES;
  readonly text: string;
}

const STRENGTH: Record<Method, number> = { none: 0, pin: 1, device: 2 };
const MANY_MISSES = 3;

export function concernsOf(record: LogRecord, before: Known): Concern[] {
  const own = concernIn(record, before);
  const setBackMs = (before.lastAt ?? record.at) - record.at;
  if (own?.kind === 'clock-change' || setBackMs <= CLOCK_SLACK_MS) return own ? [own] : [];
  const text = `This record is dated ${duration(setBackMs)} before the one that it follows.`;
  return [...(own ? [own] : []), { kind: 'clock-change', text }];
}

export function concernOfGap({ firstSeq, lastSeq, pruned }: Gap): Concern {
  const range = recordRange(firstSeq, lastSeq);
  return pruned
    ? { kind: 'lost', text: `The device pruned ${range}, which no upload here holds.` }
    : { kind: 'gap', text: `No upload here holds ${range}.` };
}

function concernIn(record: LogRecord, before: Known): Concern | null {
  switch (record.type) {
    case 'IntegrityViolated':
      return { kind: 'tampering', text: `The lock found that ${FINDINGS[record.finding]}.` };
    case 'Installed':
      if (record.origin === 'fresh') return null;
      return { kind: 'new-install', text: ORIGINS[record.origin] };
    case 'SignedOut':
      if (record.reason === 'too-many-attempts') {
        return { kind: 'lockout', text: 'Every PIN attempt was used up.' };
      }
      if (record.reason !== 'passcode-removed') return null;
      return { kind: record.reason, text: "The device's passcode was turned off." };
    case 'LogPruned':
      if (record.unsentFrom === undefined) return null;
      return {
        kind: 'unsent',
        text: `The log was full, so the device pruned ${recordRange(record.unsentFrom, record.throughSeq)} with no upload confirmed.`,
      };
    case 'AttemptInterrupted':
      return {
        kind: 'interrupted',
        text: 'A PIN check never finished, as when someone force-quits to get a free guess.',
      };
    case 'PinVerified': {
      const misses = (before.spent ?? 0) - 1;
      if (misses < MANY_MISSES) return null;
      const text = `The right PIN came after ${counted(misses, 'miss', 'misses')} in a row.`;
      return { kind: 'late-success', text };
    }
    case 'Locked':
    case 'SessionExpired':
      if (record.reason !== 'clock-moved-back' || !record.timing) return null;
      return {
        kind: 'clock-change',
        text: `The clock was set back while the app was away (${timingPhrase(record.timing)}).`,
      };
    case 'DeviceKeyLost':
      return { kind: record.cause, text: `The device's key is lost: ${REASONS[record.cause]}.` };
    case 'VaultKeyLost':
      return { kind: 'key-missing', text: "The vault's key was gone from the keychain." };
    case 'MethodDropped':
      if (record.reason !== 'other-account') return null;
      return { kind: record.reason, text: 'A sign-in did not name the account of the one before.' };
    case 'StepUpEnded': {
      const text = newCredentialIn(record, before);
      return text ? { kind: 'new-credential', text } : null;
    }
    case 'MethodSelected':
      return weakerMethod(record.previous ?? before.lastChoice, record.method);
    case 'PolicyAdopted':
      return before.policy ? looserPolicy(before.policy, record.policy) : null;
    default:
      return null;
  }
}

function weakerMethod(from: Method | undefined, to: Method): Concern | null {
  if (!from || STRENGTH[to] >= STRENGTH[from]) return null;
  return { kind: 'weaker-method', text: `From ${METHOD_NAMES[from]} to ${METHOD_NAMES[to]}.` };
}

function looserPolicy(old: Policy, next: Policy): Concern | null {
  const delay = ({ missDelaysMs }: Policy, miss: number) =>
    missDelaysMs[miss] ?? missDelaysMs.at(-1) ?? 0;
  const strictness = ({ weakPins }: Policy) => ['allow', 'warn', 'refuse'].indexOf(weakPins);
  const loosened = [
    next.maxAttempts > old.maxAttempts && 'more attempts',
    next.awayLimitMs > old.awayLimitMs && 'longer absences',
    next.gracePeriodMs > old.gracePeriodMs && 'a longer grace period',
    (next.idleTimeoutMs ?? Infinity) > (old.idleTimeoutMs ?? Infinity) && 'more idle time',
    old.missDelaysMs.some((ms, miss) => delay(next, miss) < ms) && 'shorter delays',
    next.pinLength < old.pinLength && 'shorter PINs',
    next.allowedMethods.some((method) => !old.allowedMethods.includes(method)) && 'more methods',
    strictness(next) < strictness(old) && 'weaker PINs',
    old.vault === true && !next.vault && 'doing without the vault',
    old.biometrics === 'current' && next.biometrics !== 'current' && 'biometrics enrolled later',
    !old.backupPin && next.backupPin === true && 'a backup PIN',
    old.confirmMethodChange === true && !next.confirmMethodChange && 'a switch without the PIN',
  ].filter(Boolean);
  if (loosened.length === 0) return null;
  return { kind: 'looser-policy', text: `The new policy allows ${loosened.join(', ')}.` };
}
