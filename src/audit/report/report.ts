import type { SearchResult, StepUpSearch } from '../receipts/search';
import type { Timeline } from '../timeline/timeline';
import type { AuditVerdict } from '../verdict/verdict';
import { CONCERN_TITLES, type Concern } from '../words/concerns';
import { fileNames } from '../words/file-names';
import { inTermsOf } from '../words/platform';
import { printableLabel } from '../words/printable';
import { counted } from '../words/quantities';
import { TimeZone } from '../words/time-zone';
import { verdictText } from '../words/verdict-text';
import { isBounded, windowPhrase, type TimeWindow } from '../words/window';
import { chart } from './chart';
import { markup, type Markup } from './html';
import { page, totals } from './page';
import { flagTable, recordsSection } from './records';
import { summarise, type Summary } from './summary';

const FILES_NAMED = 5;

export type Search = Pick<StepUpSearch, 'isSought' | 'result'>;

export interface ReportOptions extends TimeWindow {
  /** An IANA name, or an offset such as `+05:30`. By default UTC. */
  readonly timeZone?: string;
  /** Whose log it is, for the page's heading. */
  readonly label?: string | null;
}

/** One HTML page that runs no script and loads nothing. */
export function renderReport(timeline: Timeline, options: ReportOptions = {}): Promise<string> {
  return renderSearch(timeline, options, null);
}

/** The report, led by the step-up that `search` finds. */
export async function renderSearch(
  timeline: Timeline,
  options: ReportOptions,
  search: Search | null,
): Promise<string> {
  const { verdict } = timeline;
  const zone = new TimeZone(options.timeZone);
  const summary = await summarise(timeline, {
    ...options,
    isSought: (entry) => search?.isSought(entry) ?? false,
  });
  const { tone, headline, facts } = verdictText(verdict, zone);
  const { records } = summary.columns;
  return page(
    `${headline}: app lock audit`,
    warningOf(verdict),
    markup`<h1>App lock audit${options.label ? `: ${printableLabel(options.label)}` : null}</h1>
<p class="soft">${fileNames(verdict.files, FILES_NAMED)}. Times are in ${zone.name}, by the phone's clock.</p>
<section class="verdict ${tone}">
<h2>${headline}</h2>
<dl>${facts.map(([label, text]) => markup`<dt>${label}</dt><dd>${text}</dd>`)}</dl>
</section>
${search && searchSection(search.result(), summary, zone)}
${isBounded(options) && markup`<p class="window">The verdict covers the whole log. What follows covers the ${counted(records, 'record')} ${windowPhrase(options, zone)}.</p>`}
${records > 0 && [timelineSection(summary, zone), concernsSection(summary, verdict, zone)]}
${summary.listed.length > 0 && recordsSection(summary, verdict, zone)}`,
  );
}

function searchSection(
  { found, message }: SearchResult,
  { flags }: Summary,
  zone: TimeZone,
): Markup {
  const group = flags.get('sought');
  return markup`<section class="sought ${found ? 'good' : 'bad'}">
<h2>${found ? 'The step-up' : 'The step-up was not found'}</h2>
<p>${message}</p>
${group ? flagTable(group, zone) : null}
</section>`;
}

function warningOf({ intact, stillSigned }: AuditVerdict): string | null {
  if (intact) return null;
  return stillSigned
    ? 'An upload was lost, cut short or repeated. Records marked "Not signed" cannot be relied on; the rest are signed.'
    : 'This log is not intact. Nothing on this page can be relied on.';
}

function timelineSection({ columns, signOuts }: Summary, zone: TimeZone): Markup {
  const sum = (name: 'letIn' | 'refused' | 'concerns') =>
    columns.all.reduce((total, column) => total + column[name], 0);
  return markup`<section>
<h2>Timeline</h2>
${totals({ 'let in': sum('letIn'), refused: sum('refused'), 'signed out': signOuts, 'to look at': sum('concerns') })}
${chart(columns.all, zone)}
<p class="soft">Records run left to right at an even pace, however much time lay between them.</p>
</section>
`;
}

function concernsSection({ flags }: Summary, { context }: AuditVerdict, zone: TimeZone): Markup {
  const groups = (Object.keys(CONCERN_TITLES) as Concern['kind'][]).flatMap((kind) => {
    const group = flags.get(kind);
    if (!group) return [];
    const { count, latest } = group;
    const tally = count > latest.length ? `the latest ${latest.length} of ${count}` : count;
    return markup`<h3>${inTermsOf(context, CONCERN_TITLES[kind])} (${tally})</h3>${flagTable(group, zone)}`;
  });
  return markup`<section>
<h2>What deserves a look</h2>
${groups.length > 0 ? groups : markup`<p class="soft">These records show no lockout, interrupted attempt, clock change or move to a weaker method.</p>`}
</section>
`;
}
