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
const MOST_FLAGGED = 200;
const MOST_OTHERS = 50;
const MOST_NOTES = 5;

/** Where an install's report is, if it has one. */
type LinkTo = (logId: string) => string | undefined;

const isFlagged = (row: InstallRow) => row.verdict !== 'no-log' && words.toneOf(row) !== 'good';

/** The flagged rows that the page lists. */
export function flaggedOnPage(rows: readonly InstallRow[]): InstallRow[] {
  return rows.filter(isFlagged).slice(0, MOST_FLAGGED);
}

/** `rows` come worst first. */
export function fleetPage(
  rows: readonly InstallRow[],
  window: TimeWindow,
  zone: TimeZone,
  linkTo: LinkTo,
): string {
  const silent = rows.filter(({ verdict }) => verdict === 'no-log');
  const clear = rows.filter((row) => words.toneOf(row) === 'good');
  const flagged = rows.filter(isFlagged);
  const list = (some: readonly InstallRow[], most: number) => [
    table(some.slice(0, most), zone, linkTo),
    some.length > most &&
      markup`<p class="soft more">And ${grouped(some.length - most)} more. <code>applock fleet --format csv</code> lists them all.</p>`,
  ];
  const folded = (title: string, some: readonly InstallRow[]) =>
    some.length > 0 &&
    markup`<section><details${some.length <= MOST_UNFOLDED && markup` open`}><summary>${title}: ${counted(some.length, 'install')}</summary>${list(some, MOST_OTHERS)}</details></section>\n`;
  return page(
    'App lock fleet',
    null,
    markup`<h1>App lock fleet</h1>
<p class="soft">${words.scopePhrase(rows, window, zone)}</p>
<section>${totals(words.fleetTotals(rows))}</section>
<section>
<h2>What deserves a look</h2>
${flagged.length > 0 ? list(flagged, MOST_FLAGGED) : markup`<p class="soft">No log that was read has a problem, a lockout or an alarm.</p>`}
</section>
${folded('Intact, with nothing to look at', clear)}${folded('In the key list, with no log here', silent)}`,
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
  const link = logId === null ? undefined : linkTo(logId);
  const name = markup`${label !== null && markup`<div>${printableLabel(label)}</div>`}<code class="soft">${logId}</code>`;
  const problem = words.problemPhrase(row);
  const why = [
    problem !== null && markup`<div>${problem}</div>`,
    words.alarmPhrases(row).map((phrase) => markup`<span class="tag">${phrase}</span> `),
    notes.length > 0 &&
      markup`<details class="soft"><summary>${counted(notes.length, 'note')}</summary>${notes.slice(0, MOST_NOTES).map((note) => markup`<div>${note}</div>`)}${notes.length > MOST_NOTES && 'The report has the rest.'}</details>`,
  ];
  return markup`<tr><td class="state ${words.toneOf(row)}">${words.VERDICT_TITLES[verdict]}</td><td>${link === undefined ? name : markup`<a href="${link}">${name}</a>`}</td>${count(row.lockouts)}${count(row.alarms)}<td class="time">${exportedAt !== null && zone.time(exportedAt)}</td><td>${why}</td></tr>\n`;
}
