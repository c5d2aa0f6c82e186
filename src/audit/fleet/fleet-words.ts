import { inTermsOf } from '../words/platform';
import { counted } from '../words/quantities';
import type { TimeZone } from '../words/time-zone';
import { isBounded, windowPhrase, type TimeWindow } from '../words/window';
import { ALARM_TITLES } from './alarms';
import type { InstallRow } from './install-row';

export const VERDICT_TITLES: Record<InstallRow['verdict'], string> = {
  'not-intact': 'NOT INTACT',
  'unknown-install': 'UNKNOWN INSTALL',
  unreadable: 'UNREADABLE',
  intact: 'INTACT',
  'no-log': 'NO LOG',
};

type Standing = Pick<InstallRow, 'verdict' | 'suspect' | 'lockouts' | 'alarms'>;

export function toneOf({
  verdict,
  suspect,
  lockouts,
  alarms,
}: Standing): 'good' | 'caution' | 'bad' {
  if (verdict === 'not-intact' && suspect === 'bad-upload') return 'caution';
  if (verdict === 'intact') return lockouts + alarms > 0 ? 'caution' : 'good';
  return verdict === 'no-log' ? 'caution' : 'bad';
}

/** A row stands for one install, or for as many as its `installs`. */
export function fleetTotals(
  rows: readonly (Standing & { readonly installs?: number })[],
): Record<string, number> {
  const sum = (fits: (row: Standing) => boolean) =>
    rows.reduce((total, row) => total + (fits(row) ? (row.installs ?? 1) : 0), 0);
  const count = (verdict: InstallRow['verdict']) => sum((row) => row.verdict === verdict);
  const clear = sum((row) => toneOf(row) === 'good');
  return {
    'not intact': count('not-intact'),
    unknown: count('unknown-install'),
    unreadable: count('unreadable'),
    'to look at': count('intact') - clear,
    clear,
    'with no log': count('no-log'),
  };
}

/** Only a collector's rows can be. */
export const isRevoked = (row: InstallRow & { readonly revoked?: boolean }) => row.revoked === true;

export function alarmPhrases({ lockouts, alarmKinds, context }: InstallRow): string[] {
  const counts = { ...alarmKinds, lockout: lockouts };
  return (Object.keys(ALARM_TITLES) as (keyof typeof ALARM_TITLES)[]).flatMap((kind) => {
    const count = counts[kind] ?? 0;
    return count === 0
      ? []
      : inTermsOf(context, ALARM_TITLES[kind]) + (count > 1 ? ` (${count})` : '');
  });
}

/** The problem, after what to suspect. */
export function problemPhrase(row: InstallRow): string | null {
  const problem = placedProblem(row);
  if (problem === null || row.verdict !== 'not-intact' || !row.suspect) return problem;
  return `Suspect ${row.suspect === 'fraud' ? 'fraud' : 'a bad upload'}. ${problem}`;
}

export function placedProblem({ problem }: InstallRow): string | null {
  if (!problem?.file) return problem?.message ?? null;
  return `${problem.message} (${problem.file}${problem.line ? `, line ${problem.line}` : ''})`;
}

export function scopePhrase(
  rows: readonly (Standing & { readonly logId?: string | null; readonly installs?: number })[],
  window: TimeWindow,
  zone: TimeZone,
): string {
  const count = rows.reduce((sum, row) => sum + (row.logId === null ? 0 : (row.installs ?? 1)), 0);
  const installs = counted(count, 'install');
  const counts = isBounded(window)
    ? ` A verdict covers the whole log; the counts cover the time ${windowPhrase(window, zone)}.`
    : '';
  return `${installs}, worst first. Times are in ${zone.name}, by each phone's clock.${counts}`;
}
