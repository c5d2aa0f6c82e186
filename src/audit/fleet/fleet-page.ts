import { markup, type Markup } from '../report/html';
import { page, totals } from '../report/page';
import { counted } from '../words/quantities';
import type { TimeZone } from '../words/time-zone';
import type { TimeWindow } from '../words/window';
import * as words from './fleet-words';
import type { InstallRow } from './install-row';

/** A longer list that asks for nothing starts folded. */
const MOST_UNFOLDED = 25;

export function fleetPage(rows: readonly InstallRow[], window: TimeWindow, zone: TimeZone): string {
  const silent = rows.filter(({ verdict }) => verdict === 'no-log');
  const clear = rows.filter((row) => words.toneOf(row) === 'good');
  const flagged = rows.filter((row) => row.verdict !== 'no-log' && words.toneOf(row) !== 'good');
  const folded = (title: string, some: readonly InstallRow[]) =>
    some.length > 0 &&
    markup`<section><details${some.length <= MOST_UNFOLDED && markup` open`}><summary>${title}: ${counted(some.length, 'install')}</summary>${table(some, zone)}</details></section>\n`;
  return page(
    'App lock fleet',
    null,
    markup`<h1>App lock fleet</h1>
<p class="soft">${words.scopePhrase(rows, window, zone)}</p>
<section>${totals(words.fleetTotals(rows))}</section>
<section>
<h2>What deserves a look</h2>
${flagged.length > 0 ? table(flagged, zone) : markup`<p class="soft">No log that was read has a problem, a lockout or an alarm.</p>`}
</section>
${folded('Intact, with nothing to look at', clear)}${folded('In the key list, with no log here', silent)}`,
  );
}

function table(rows: readonly InstallRow[], zone: TimeZone): Markup {
  return markup`<div class="scrolls" tabindex="0" role="group" aria-label="Installs"><table class="fleet">
<tr><th class="state">Verdict</th><th class="install">Install</th><th class="count">Lockouts</th><th class="count">Alarms</th><th class="time">Exported</th><th>Why</th></tr>
${rows.map((row) => rowOf(row, zone))}</table></div>`;
}

function rowOf(row: InstallRow, zone: TimeZone): Markup {
  const { verdict, label, logId, exportedAt, notes } = row;
  const read = verdict !== 'no-log' && verdict !== 'unreadable';
  const count = (value: number) =>
    markup`<td class="count${value === 0 && ' soft'}">${read && value}</td>`;
  const problem = words.problemPhrase(row);
  const why = [
    problem !== null && markup`<div>${problem}</div>`,
    words.alarmPhrases(row).map((phrase) => markup`<span class="tag">${phrase}</span> `),
    notes.length > 0 &&
      markup`<details class="soft"><summary>${counted(notes.length, 'note')}</summary>${notes.map((note) => markup`<div>${note}</div>`)}</details>`,
  ];
  return markup`<tr><td class="state ${words.toneOf(row)}">${words.VERDICT_TITLES[verdict]}</td><td>${label !== null && markup`<div>${label}</div>`}<code class="soft">${logId}</code></td>${count(row.lockouts)}${count(row.alarms)}<td class="time">${exportedAt !== null && zone.time(exportedAt)}</td><td>${why}</td></tr>\n`;
}
