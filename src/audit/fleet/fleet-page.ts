import { markup, type Markup } from '../report/html';
import { page, totals } from '../report/page';
import { printableLabel } from '../words/printable';
import { counted, grouped } from '../words/quantities';
import type { TimeZone } from '../words/time-zone';
import type { TimeWindow } from '../words/window';
import * as words from './fleet-words';
import type { InstallRow } from './install-row';

/** A longer list that asks for nothing starts folded. */
const MOST_UNFOLDED = 25;
/** These keep the page small, however large the fleet. */
export const MOST_LISTED = { flagged: 200, clear: 50, 'no-log': 50 } as const;
const MOST_NOTES = 5;

const SUSPECTS = { fraud: 'Suspect fraud', 'bad-upload': 'Suspect a bad upload' };

type List = keyof typeof MOST_LISTED;

/** Where an install's report is, if it has one. */
type LinkTo = (logId: string) => string | undefined;

type Group = Parameters<typeof words.fleetTotals>[0][number];

export interface Overview {
  /** Worst first. There need be no more of each list than the page takes. */
  readonly rows: readonly InstallRow[];
  /** The whole fleet, which may be its rows. */
  readonly groups: readonly Group[];
}

function listOf(group: Group): List {
  if (group.verdict === 'no-log') return 'no-log';
  return words.toneOf(group) === 'good' ? 'clear' : 'flagged';
}

export function rowsListed(rows: readonly InstallRow[], list: List): InstallRow[] {
  return rows.filter((row) => listOf(row) === list).slice(0, MOST_LISTED[list]);
}

export function fleetPage(
  { rows, groups }: Overview,
  window: TimeWindow,
  zone: TimeZone,
  linkTo: LinkTo,
): string {
  const sizeOf = (list: List) =>
    groups.reduce((sum, group) => sum + (listOf(group) === list ? (group.installs ?? 1) : 0), 0);
  const listed = (list: List) => {
    const some = rowsListed(rows, list);
    const more = sizeOf(list) - some.length;
    return [
      some.length > 0 && table(some, zone, linkTo),
      more > 0 &&
        markup`<p class="soft more">And ${grouped(more)} more. <code>applock fleet --format csv</code> lists them all.</p>`,
    ];
  };
  const folded = (title: string, list: List) =>
    sizeOf(list) > 0 &&
    markup`<section><details${sizeOf(list) <= MOST_UNFOLDED && markup` open`}><summary>${title}: ${counted(sizeOf(list), 'install')}</summary>${listed(list)}</details></section>\n`;
  return page(
    'App lock fleet',
    null,
    markup`<h1>App lock fleet</h1>
<p class="soft">${words.scopePhrase(groups, window, zone)}</p>
<section>${totals(words.fleetTotals(groups))}</section>
<section>
<h2>What deserves a look</h2>
${listed('flagged')}${sizeOf('flagged') === 0 && markup`<p class="soft">No log that was read has a problem, a lockout or an alarm.</p>`}
</section>
${folded('Intact, with nothing to look at', 'clear')}${folded('Registered, with no log here', 'no-log')}`,
  );
}

function table(rows: readonly InstallRow[], zone: TimeZone, linkTo: LinkTo): Markup {
  return markup`<div class="scrolls" tabindex="0" role="group" aria-label="Installs"><table class="fleet">
<tr><th class="state">Verdict</th><th class="install">Install</th><th class="count">Lockouts</th><th class="count">Alarms</th><th class="time">Exported</th><th>Why</th></tr>
${rows.map((row) => rowOf(row, zone, linkTo))}</table></div>`;
}

function rowOf(row: InstallRow, zone: TimeZone, linkTo: LinkTo): Markup {
  const { verdict, label, logId, exportedAt, notes } = row;
  const read = verdict !== 'no-log' && verdict !== 'unreadable';
  const count = (value: number) =>
    markup`<td class="count${value === 0 && ' soft'}">${read && value}</td>`;
  const link = logId === null || !read ? undefined : linkTo(logId);
  const name = markup`${label !== null && markup`<div>${printableLabel(label)}</div>`}<code class="soft">${logId}</code>`;
  const problem = words.placedProblem(row);
  const suspect = verdict === 'not-intact' && row.suspect ? SUSPECTS[row.suspect] : null;
  const why = [
    problem !== null && markup`<div>${problem}</div>`,
    words.alarmPhrases(row).map((phrase) => markup`<span class="tag">${phrase}</span> `),
    words.isRevoked(row) && markup`<div class="soft">Revoked.</div>`,
    notes.length > 0 &&
      markup`<details class="soft"><summary>${counted(notes.length, 'note')}</summary>${notes.slice(0, MOST_NOTES).map((note) => markup`<div>${note}</div>`)}${notes.length > MOST_NOTES && 'The report has the rest.'}</details>`,
  ];
  return markup`<tr><td class="state ${words.toneOf(row)}">${words.VERDICT_TITLES[verdict]}${suspect !== null && markup`<small>${suspect}</small>`}</td><td>${link === undefined ? name : markup`<a href="${link}">${name}</a>`}</td>${count(row.lockouts)}${count(row.alarms)}<td class="time">${exportedAt !== null && zone.time(exportedAt)}</td><td>${why}</td></tr>\n`;
}
