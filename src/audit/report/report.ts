import type { Timeline, TimelineEntry } from '../timeline/timeline';
import type { AuditVerdict } from '../verdict/verdict';
import { CONCERN_TITLES, type Concern } from '../words/concerns';
import { counted, plainTime } from '../words/quantities';
import { verdictText } from '../words/verdict-text';
import { chart } from './chart';
import { markup, type Markup } from './html';
import { STYLE } from './style';
import { summarise, type Summary } from './summary';

const FILES_NAMED = 5;

/** One HTML page that runs no script and loads nothing. */
export async function renderReport(timeline: Timeline): Promise<string> {
  const { verdict } = timeline;
  const summary = await summarise(timeline);
  const { tone, headline, facts } = verdictText(verdict);
  const others = verdict.files.length - FILES_NAMED;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${headline}: app lock audit</title>
<style>${STYLE}</style>
</head>
<body>
${!verdict.intact && markup`<header class="warning">This log is not intact. Nothing on this page can be relied on.</header>`}
<main>
<h1>App lock audit</h1>
<p class="soft">${verdict.files.slice(0, FILES_NAMED).join(', ')}${others > 0 && ` and ${others} more`}. Times are in UTC, by the phone's clock.</p>
<section class="verdict ${tone}">
<h2>${headline}</h2>
<dl>${facts.map(([label, text]) => markup`<dt>${label}</dt><dd>${text}</dd>`)}</dl>
</section>
${verdict.records > 0 && [timelineSection(summary), concernsSection(summary), recordsSection(summary, verdict)]}
</main>
</body>
</html>
`.source;
}

function timelineSection({ columns, signOuts }: Summary): Markup {
  const sum = (name: 'letIn' | 'refused' | 'concerns') =>
    columns.reduce((total, column) => total + column[name], 0);
  const totals = {
    'let in': sum('letIn'),
    refused: sum('refused'),
    'signed out': signOuts,
    'to look at': sum('concerns'),
  };
  return markup`<section>
<h2>Timeline</h2>
<p class="totals">${Object.entries(totals).map(([label, count]) => markup`<span><b>${count.toLocaleString('en-US')}</b> ${label}</span>`)}</p>
${chart(columns)}
<p class="soft">Records run left to right at an even pace, however much time lay between them.</p>
</section>
`;
}

function concernsSection({ concerns, listed }: Summary): Markup {
  const linked = new Set(listed);
  const groups = (Object.keys(CONCERN_TITLES) as Concern['kind'][]).map((kind) => {
    const group = concerns.get(kind);
    if (!group) return null;
    const { count, latest } = group;
    const rows = latest.map(({ entry, text }) => {
      const seq = linked.has(entry) ? markup`<a href="#r${entry.seq}">${entry.seq}</a>` : entry.seq;
      return markup`<tr><td class="seq">${seq}</td><td class="time">${plainTime(entry.at)}</td><td>${text}${backupTag(entry)}</td></tr>\n`;
    });
    const tally = count > latest.length ? `the latest ${latest.length} of ${count}` : count;
    return markup`<h3>${CONCERN_TITLES[kind]} (${tally})</h3><table>${rows}</table>`;
  });
  return markup`<section>
<h2>What deserves a look</h2>
${concerns.size > 0 ? groups : markup`<p class="soft">These records show no lockout, interrupted attempt, clock change or move to a weaker method.</p>`}
</section>
`;
}

function recordsSection({ listed }: Summary, { records }: AuditVerdict): Markup {
  const shortened = markup`<p class="soft">${listed.length} of ${counted(records, 'record')}: the latest, and those around any problem. <code>applock show</code> lists them all.</p>`;
  return markup`<section>
<h2>Records</h2>
${listed.length < records && shortened}
<table>
<tr><th>Record</th><th>Time</th><th>What happened, and why</th></tr>
${listed.map(recordRow)}</table>
</section>
`;
}

function recordRow(entry: TimelineEntry): Markup {
  const { seq, at, text, outcome, problem, concerns } = entry;
  const tags = concerns.map(
    ({ kind }) => markup` <span class="tag">${CONCERN_TITLES[kind]}</span>`,
  );
  return markup`<tr id="r${seq}"${problem !== null && markup` class="problem"`}><td class="seq">${seq}</td><td class="time">${plainTime(at)}</td><td${outcome && markup` class="is-${outcome}"`}>${problem !== null && markup`<strong>${problem}</strong>`}${text}${tags}${backupTag(entry)}</td></tr>\n`;
}

function backupTag({ trust }: TimelineEntry): Markup | false {
  return trust === 'unverifiable' && markup` <span class="tag">Unverifiable</span>`;
}
