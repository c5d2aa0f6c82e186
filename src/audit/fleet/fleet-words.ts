import { inTermsOf } from '../words/platform';
import { counted } from '../words/quantities';
import type { TimeZone } from '../words/time-zone';
import { isBounded, windowPhrase, type TimeWindow } from '../words/window';
import { ALARM_TITLES, type InstallRow } from './install-row';

export const VERDICT_TITLES: Record<InstallRow['verdict'], string> = {
  'not-intact': 'NOT INTACT',
  'unknown-install': 'UNKNOWN INSTALL',
  unreadable: 'UNREADABLE',
  intact: 'INTACT',
  'no-log': 'NO LOG',
};

export function toneOf({ verdict, lockouts, alarms }: InstallRow): 'good' | 'caution' | 'bad' {
  if (verdict === 'intact') return lockouts + alarms > 0 ? 'caution' : 'good';
  return verdict === 'no-log' ? 'caution' : 'bad';
}

export function fleetTotals(rows: readonly InstallRow[]): Record<string, number> {
  const count = (verdict: InstallRow['verdict']) =>
    rows.filter((row) => row.verdict === verdict).length;
  const clear = rows.filter((row) => toneOf(row) === 'good').length;
  return {
    'not intact': count('not-intact'),
    unknown: count('unknown-install'),
    unreadable: count('unreadable'),
    'to look at': count('intact') - clear,
    clear,
    'with no log': count('no-log'),
  };
}

export function alarmPhrases({ lockouts, alarmKinds, context }: InstallRow): string[] {
  const counts = { ...alarmKinds, lockout: lockouts };
  return (Object.keys(ALARM_TITLES) as (keyof typeof ALARM_TITLES)[]).flatMap((kind) => {
    const count = counts[kind] ?? 0;
    return count === 0
      ? []
      : inTermsOf(context, ALARM_TITLES[kind]) + (count > 1 ? ` (${count})` : '');
  });
}

export function problemPhrase({ problem }: InstallRow): string | null {
  if (!problem?.file) return problem?.message ?? null;
  return `${problem.message} (${problem.file}${problem.line ? `, line ${problem.line}` : ''})`;
}

export function scopePhrase(
  rows: readonly InstallRow[],
  window: TimeWindow,
  zone: TimeZone,
): string {
  const installs = counted(rows.filter(({ logId }) => logId !== null).length, 'install');
  const counts = isBounded(window)
    ? ` A verdict covers the whole log; the counts cover the time ${windowPhrase(window, zone)}.`
    : '';
  return `${installs}, worst first. Times are in ${zone.name}, by each phone's clock.${counts}`;
}
