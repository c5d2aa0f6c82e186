import type { Row } from '../check/row';
import type { Known } from '../replay/known';
import type { AuditVerdict, EarlyEnd, Gap } from '../verdict/verdict';
import { CONCERN_TITLES, concernOfGap, concernsOf } from '../words/concerns';
import { setBackAt, type TimeWindow } from '../words/window';

export const ALARM_TITLES = {
  ...CONCERN_TITLES,
  withheld: 'Later export ends earlier',
  silent: 'Nothing heard in this time',
  fraud: 'Fraud suspected',
};

export type AlarmKind = keyof typeof ALARM_TITLES;
export type AlarmCounts = Partial<Record<AlarmKind, number>>;

/** The alarms that put an install above any number of lockouts. */
export const SIGNS_OF_TAMPERING: readonly AlarmKind[] = ['tampering', 'withheld'];

/** A lockout, or anything else that deserves a look. */
export interface Alarm {
  readonly kind: AlarmKind;
  /** The record that raised it; for missing records, the first of them. */
  readonly seq: number;
  readonly text: string;
  /** When it happened at the earliest and the latest, by the phone's clock. Null: no bound. */
  readonly at: number | null;
  readonly latestAt: number | null;
}

/** What came with a backup belongs in the row of the install that wrote it. */
export const ownRecordIn = ({ record, inherited }: Row) => (inherited ? null : record);

/** Each is dated as its record is, until `redated` has the verdict. */
export function alarmsOfRow(row: Row, before: Known): Alarm[] {
  const record = ownRecordIn(row);
  if (!record) return [];
  const { seq, at } = record;
  return concernsOf(record, before).map((concern) => ({ ...concern, seq, at, latestAt: at }));
}

export function redated<Dated extends Alarm>(alarm: Dated, verdict: AuditVerdict): Dated {
  return { ...alarm, latestAt: latestTimeOf(alarm.seq, alarm.latestAt, verdict) };
}

/** A record that was written with the clock set back can be as late as the clock's catching up. */
function latestTimeOf(seq: number, at: number | null, verdict: AuditVerdict): number | null {
  const stretch = setBackAt(seq, verdict);
  return stretch ? stretch.caughtUpAt : at;
}

/** Of an install, the whole log is expected. */
export function gapsOf({ missingStart, gaps = [] }: AuditVerdict): readonly Gap[] {
  return missingStart ? [missingStart, ...gaps] : gaps;
}

/** The alarms that no one record raises. */
export function alarmsOfLog(verdict: AuditVerdict): Alarm[] {
  // Where the next record shows that the clock was set back, that record raises the alarm.
  const isRaised = ({ continued, lastSeq }: EarlyEnd) =>
    continued && setBackAt(lastSeq + 1, verdict);
  return [
    ...gapsOf(verdict).map((gap) => ({
      ...concernOfGap(gap),
      seq: gap.firstSeq,
      at: gap.previousAt,
      latestAt: latestTimeOf(gap.lastSeq + 1, gap.nextAt, verdict),
    })),
    ...(verdict.earlyEnds ?? []).filter((end) => !isRaised(end)).map(alarmOfEarlyEnd),
  ];
}

function alarmOfEarlyEnd({
  lastSeq: seq,
  exportedAt,
  longerExportedAt,
  continued,
}: EarlyEnd): Alarm {
  const place = { seq, at: longerExportedAt, latestAt: exportedAt };
  const text = continued
    ? `The export after record ${seq} is dated before the one that it follows.`
    : `An export ends at record ${seq}, though an earlier one goes further.`;
  return { kind: continued ? 'clock-change' : 'withheld', text, ...place };
}

/** For whoever is sent alarms and reads no verdict. A fleet row shows its verdict instead. */
export function alarmsOfVerdict({ suspect, problem, lastSeq }: AuditVerdict): Alarm[] {
  if (suspect !== 'fraud' || !problem) return [];
  const text = `Suspect fraud. ${problem.message}`;
  return [{ kind: 'fraud', text, seq: problem.seq ?? lastSeq ?? 0, at: null, latestAt: null }];
}

export function countAlarms(alarms: readonly Alarm[], earlier: AlarmCounts = {}): AlarmCounts {
  const counts = { ...earlier };
  for (const { kind } of alarms) counts[kind] = (counts[kind] ?? 0) + 1;
  return counts;
}

/** How far in time the log reaches. A date beyond `horizon` is false, and shows nothing. */
export function heardAt(
  { exportedAt, setBack = [] }: AuditVerdict,
  lastRecordAt: number | null,
  horizon = Infinity,
): number | null {
  const beforeSetBack = setBack.map(({ previousAt }) => previousAt);
  const dates = [exportedAt, lastRecordAt, ...beforeSetBack].filter((at) => at !== null);
  return dates.length === 0 ? null : Math.max(...dates.filter((at) => at <= horizon));
}

export function isSilent(heard: number | null, { since }: TimeWindow): boolean {
  return heard !== null && since !== undefined && heard < since;
}
