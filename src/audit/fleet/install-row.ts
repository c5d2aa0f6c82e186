import type { ExportContext } from '../../format/export-lines';
import { examine } from '../check/inspect';
import type { LogInput } from '../read/source';
import type { AuditVerdict, Problem } from '../verdict/verdict';
import { CONCERN_TITLES, concernsOf } from '../words/concerns';
import { isWithin, type TimeWindow } from '../words/window';

/** Worst first. */
export const FLEET_VERDICTS = [
  'not-intact',
  'unknown-install',
  'unreadable',
  'intact',
  'no-log',
] as const;

export const ALARM_TITLES = { ...CONCERN_TITLES, withheld: 'Later export ends earlier' };
type AlarmKind = keyof typeof ALARM_TITLES;

export interface Registration {
  readonly publicKey: string;
  readonly label: string | null;
}

/** One install, or one file that names none. Its counts keep to the time window. */
export interface InstallRow {
  readonly logId: string | null;
  readonly label: string | null;
  readonly verdict: (typeof FLEET_VERDICTS)[number];
  readonly intact: boolean;
  readonly records: number;
  readonly lockouts: number;
  /** Whatever else deserves a look, and how many of each kind. */
  readonly alarms: number;
  readonly alarmKinds: Partial<Record<AlarmKind, number>>;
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
    lastAt: null as number | null,
    kinds: {} as InstallRow['alarmKinds'],
  });
  let tally = newTally();

  const { verdict } = await examine(input, { keys }, () => {
    tally = newTally();
    return ({ record, inherited }, before) => {
      // What came with a backup belongs in the row of the install that wrote it.
      if (!record || inherited || !isWithin(window, record.at)) return;
      tally.records++;
      tally.lastAt = record.at;
      for (const { kind } of concernsOf(record, before))
        tally.kinds[kind] = (tally.kinds[kind] ?? 0) + 1;
    };
  });
  if (verdict.warnings) tally.kinds.withheld = verdict.warnings.length;
  const { lockout: lockouts = 0, ...alarmKinds } = tally.kinds;
  const { intact, exportedAt, problem, notes, files, context } = verdict;
  return {
    logId: verdict.logId,
    label: registration?.label ?? null,
    verdict: verdictOf(verdict, registration),
    intact,
    records: tally.records,
    lockouts,
    alarms: Object.values(alarmKinds).reduce((sum, count) => sum + count, 0),
    alarmKinds,
    lastRecordAt: tally.lastAt,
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

/** By verdict; then signs of tampering, lockouts and other alarms; then by name, for a fixed order. */
export function worstFirst(one: InstallRow, other: InstallRow): number {
  const tampering = ({ alarmKinds }: InstallRow) =>
    (alarmKinds.tampering ?? 0) + (alarmKinds.withheld ?? 0);
  const name = ({ label, logId, files }: InstallRow) => `${label ?? ''} ${logId ?? files[0] ?? ''}`;
  return (
    FLEET_VERDICTS.indexOf(one.verdict) - FLEET_VERDICTS.indexOf(other.verdict) ||
    tampering(other) - tampering(one) ||
    other.lockouts - one.lockouts ||
    other.alarms - one.alarms ||
    (name(one) < name(other) ? -1 : 1)
  );
}
