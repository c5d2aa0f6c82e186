import type { ExportContext } from '../../format/export-lines';
import { examine } from '../check/inspect';
import type { LogInput } from '../read/source';
import type { AuditVerdict, Problem, Suspect } from '../verdict/verdict';
import { isWithin, mayBeWithin, type TimeWindow } from '../words/window';
import {
  alarmsOfLog,
  alarmsOfRow,
  countAlarms,
  heardAt,
  isSilent,
  ownRecordIn,
  redated,
  SIGNS_OF_TAMPERING,
  type Alarm,
  type AlarmCounts,
} from './alarms';

export interface Registration {
  readonly publicKey: string;
  readonly label: string | null;
}

/** One install, or one file that names none. Its counts keep to the time window. */
export interface InstallRow {
  readonly logId: string | null;
  readonly label: string | null;
  readonly verdict: 'not-intact' | 'unknown-install' | 'unreadable' | 'intact' | 'no-log';
  readonly intact: boolean;
  readonly suspect?: Suspect;
  readonly records: number;
  readonly lockouts: number;
  /** Whatever else deserves a look, and how many of each kind. */
  readonly alarms: number;
  readonly alarmKinds: AlarmCounts;
  readonly lastRecordAt: number | null;
  readonly exportedAt: number | null;
  readonly problem: (Pick<Problem, 'message'> & Partial<Problem>) | null;
  readonly notes: readonly string[];
  readonly files: readonly string[];
  readonly context?: ExportContext;
}

const NOTHING_READ = {
  intact: false,
  records: 0,
  lockouts: 0,
  alarms: 0,
  alarmKinds: {},
  lastRecordAt: null,
  exportedAt: null,
  problem: null,
  notes: [],
  files: [],
} as const;

export function rowWithoutLog(logId: string, { label }: Registration): InstallRow {
  return { logId, label, verdict: 'no-log', ...NOTHING_READ };
}

export function unreadableRow(files: readonly string[], message: string): InstallRow {
  return {
    logId: null,
    label: null,
    verdict: 'unreadable',
    ...NOTHING_READ,
    problem: { message },
    files,
  };
}

/** What a log holds of the time window. */
export interface Counts {
  readonly records: number;
  readonly lastRecordAt: number | null;
  readonly kinds: AlarmCounts;
}

/** A clock that was set by hand in the wrong time zone is less than a day ahead. */
const MOST_AHEAD_MS = 86_400_000;

/** Verifies one install's exports against its own key, and counts in the same reading. */
export async function assessInstall(
  input: LogInput,
  install: { readonly logId: string | null; readonly registration: Registration | undefined },
  window: TimeWindow,
): Promise<InstallRow> {
  const { logId, registration } = install;
  const keys = new Map(logId !== null && registration ? [[logId, registration.publicKey]] : []);
  const newTally = () => ({
    records: 0,
    lastRecordAt: null as number | null,
    endsAt: null as number | null,
    alarms: [] as Alarm[],
  });
  let tally = newTally();
  // A file does not say when it came, only that it was no later than now.
  const horizon = Date.now() + MOST_AHEAD_MS;

  const { verdict } = await examine(input, { keys }, () => {
    tally = newTally();
    return (row, before) => {
      const record = ownRecordIn(row);
      if (!record) return;
      tally.alarms.push(...alarmsOfRow(row, before));
      if (record.at <= horizon) tally.endsAt = record.at;
      if (!isWithin(window, record.at)) return;
      tally.records++;
      tally.lastRecordAt = record.at;
    };
  });
  const alarms = [...tally.alarms.map((alarm) => redated(alarm, verdict)), ...alarmsOfLog(verdict)];
  const kinds = countAlarms(alarms.filter((alarm) => mayBeWithin(window, alarm)));
  if (isSilent(heardAt(verdict, tally.endsAt, horizon), window)) kinds.silent = 1;
  return rowOf(verdict, registration, { ...tally, kinds });
}

export function rowOf(
  verdict: AuditVerdict,
  registration: Registration | undefined,
  { records, lastRecordAt, kinds }: Counts,
): InstallRow {
  const { lockout: lockouts = 0, ...alarmKinds } = kinds;
  const { logId, intact, suspect, exportedAt, problem, notes, files, context } = verdict;
  return {
    logId,
    label: registration?.label ?? null,
    verdict: verdictOf(verdict, registration),
    intact,
    ...(suspect && { suspect }),
    records,
    lockouts,
    alarms: Object.values(alarmKinds).reduce((sum, count) => sum + count, 0),
    alarmKinds,
    lastRecordAt,
    exportedAt,
    problem,
    notes,
    files,
    ...(context && { context }),
  };
}

function verdictOf(
  { intact, logId }: AuditVerdict,
  registration?: Registration,
): InstallRow['verdict'] {
  if (intact) return 'intact';
  return logId !== null && !registration ? 'unknown-install' : 'not-intact';
}

/** Worst first. A bad upload comes after every log that may be forged. A collector stores the index. */
const RANKS = [
  'not-intact',
  'unknown-install',
  'unreadable',
  'bad-upload',
  'intact',
  'no-log',
] as const;

export function rankOf({ verdict, suspect }: Pick<InstallRow, 'verdict' | 'suspect'>): number {
  return RANKS.indexOf(verdict === 'not-intact' && suspect === 'bad-upload' ? suspect : verdict);
}

export function standingOfRank(rank: number): Pick<InstallRow, 'verdict' | 'suspect'> {
  const name = RANKS[rank] ?? 'unreadable';
  return name === 'bad-upload' ? { verdict: 'not-intact', suspect: name } : { verdict: name };
}

export function signsOfTampering({ alarmKinds }: InstallRow): number {
  return SIGNS_OF_TAMPERING.reduce((sum, kind) => sum + (alarmKinds[kind] ?? 0), 0);
}

/** By verdict; then signs of tampering, lockouts and other alarms; then by name, for a fixed order. */
export function worstFirst(one: InstallRow, other: InstallRow): number {
  const name = ({ label, logId, files }: InstallRow) => `${label ?? ''} ${logId ?? files[0] ?? ''}`;
  return (
    rankOf(one) - rankOf(other) ||
    signsOfTampering(other) - signsOfTampering(one) ||
    other.lockouts - one.lockouts ||
    other.alarms - one.alarms ||
    (name(one) < name(other) ? -1 : 1)
  );
}
