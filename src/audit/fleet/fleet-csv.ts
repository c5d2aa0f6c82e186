import { csvLine } from '../siem/csv';
import { printableLabel } from '../words/printable';
import { isoTime } from '../words/quantities';
import { placedProblem } from './fleet-words';
import type { InstallRow } from './install-row';

const COLUMNS: Record<string, (row: InstallRow) => string | number | null> = {
  log_id: ({ logId }) => logId,
  label: ({ label }) => label && printableLabel(label),
  verdict: ({ verdict }) => verdict,
  lockouts: ({ lockouts }) => lockouts,
  alarms: ({ alarms }) => alarms,
  alarm_kinds: ({ alarmKinds }) => Object.keys(alarmKinds).sort().join(' '),
  records: ({ records }) => records,
  last_record_at: ({ lastRecordAt }) => isoTime(lastRecordAt),
  exported_at: ({ exportedAt }) => isoTime(exportedAt),
  problem: placedProblem,
  notes: ({ notes }) => notes.join(' '),
  files: ({ files }) => files.join('\n'),
  suspect: ({ suspect }) => suspect ?? null,
};

export const FLEET_CSV_HEADER = csvLine(Object.keys(COLUMNS));

export function fleetCsv(rows: readonly InstallRow[]): string {
  const lines = rows.map((row) => csvLine(Object.values(COLUMNS).map((read) => read(row))));
  return FLEET_CSV_HEADER + lines.join('');
}
