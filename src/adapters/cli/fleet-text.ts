import * as words from '../../audit/fleet/fleet-words';
import type { InstallRow } from '../../audit/fleet/install-row';
import { printableLabel } from '../../audit/words/printable';
import { grouped } from '../../audit/words/quantities';
import type { TimeZone } from '../../audit/words/time-zone';
import type { TimeWindow } from '../../audit/words/window';
import type { Paint } from './terminal';

const HEADINGS = ['VERDICT', 'LOCKOUTS', 'ALARMS', 'EXPORTED', 'INSTALL', 'LABEL', 'WHY'];

/** One line for each install, so that grep finds all that is said of one. */
export function fleetText(
  rows: readonly InstallRow[],
  window: TimeWindow,
  zone: TimeZone,
  paint: Paint,
): string {
  const table = [HEADINGS, ...rows.map((row) => cellsOf(row, zone))];
  const widths = HEADINGS.map((_, column) =>
    table.reduce((widest, cells) => Math.max(widest, cells[column]?.length ?? 0), 0),
  );
  const lines = table.map((cells, index) => {
    const [verdict = '', ...rest] = cells.map((cell, column) =>
      column < cells.length - 1 ? cell.padEnd(widths[column] ?? 0) : cell,
    );
    const row = rows[index - 1];
    return [row ? paint(words.toneOf(row), verdict) : verdict, ...rest].join('  ').trimEnd();
  });
  const totals = Object.entries(words.fleetTotals(rows))
    .filter(([, count]) => count > 0)
    .map(([label, count]) => `${grouped(count)} ${label}`);
  return `${words.scopePhrase(rows, window, zone)}\n\n${lines.join('\n')}\n\n${totals.join(', ')}.\n`;
}

function cellsOf(row: InstallRow, zone: TimeZone): string[] {
  const { verdict, lockouts, alarms, exportedAt, logId, label } = row;
  const read = verdict !== 'no-log' && verdict !== 'unreadable';
  return [
    words.VERDICT_TITLES[verdict],
    read ? String(lockouts) : '-',
    read ? String(alarms) : '-',
    exportedAt === null ? '-' : zone.time(exportedAt),
    logId ?? '-',
    printableLabel(label ?? '-'),
    [
      words.isRevoked(row) && 'Revoked.',
      words.problemPhrase(row),
      words.alarmPhrases(row).join(', '),
    ]
      .filter(Boolean)
      .join(' '),
  ];
}
