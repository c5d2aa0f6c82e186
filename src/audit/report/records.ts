import type { TimelineEntry } from '../timeline/entry';
import type { AuditVerdict } from '../verdict/verdict';
import { CONCERN_TITLES } from '../words/concerns';
import { inTermsOf } from '../words/platform';
import { counted } from '../words/quantities';
import type { TimeZone } from '../words/time-zone';
import { markup, type Markup } from './html';
import type { FlagGroup, Summary } from './summary';

const anchorOf = ({ seq, branch = 1 }: TimelineEntry) =>
  branch > 1 ? `r${seq}-${branch}` : `r${seq}`;
const tag = (text: string) => markup` <span class="tag">${text}</span>`;

export function flagTable({ latest }: FlagGroup, zone: TimeZone): Markup {
  const rows = latest.map(
    ({ entry, text }) =>
      markup`<tr><td class="seq"><a href="#${anchorOf(entry)}">${entry.seq}</a></td><td class="time">${zone.time(entry.at)}</td><td>${text}${originTags(entry)}</td></tr>\n`,
  );
  return markup`<table>${rows}</table>`;
}

export function recordsSection({ listed }: Summary, verdict: AuditVerdict, zone: TimeZone): Markup {
  const shortened = markup`<p class="soft">${listed.length} of ${counted(verdict.records, 'record')}: the latest, and those around everything flagged above. <code>applock show</code> lists them all.</p>`;
  const rows = listed.map(({ entry, index }, place) => {
    const before = listed[place - 1];
    const omitted = index - (before?.index ?? index) - 1;
    const branches = entry.branch !== undefined && entry.branch !== before?.entry.branch;
    return [
      omitted > 0 && divider(`${counted(omitted, 'record')} not listed`),
      branches &&
        divider(`Branch ${entry.branch}, from ${verdict.branches?.[entry.branch - 1]?.file ?? ''}`),
      recordRow(entry, verdict, zone),
    ];
  });
  return markup`<section>
<h2>Records</h2>
${listed.length < verdict.records && shortened}
<table>
<tr><th>Record</th><th>Time</th><th>What happened, and why</th></tr>
${rows}</table>
</section>
`;
}

function divider(text: string): Markup {
  return markup`<tr class="divider"><td colspan="3">${text}</td></tr>\n`;
}

function recordRow(entry: TimelineEntry, { stillSigned }: AuditVerdict, zone: TimeZone): Markup {
  const { seq, at, text, outcome, problem, concerns, trust } = entry;
  const tags = [
    concerns.map(({ kind }) => tag(inTermsOf(entry.context, CONCERN_TITLES[kind]))),
    originTags(entry),
    stillSigned !== undefined && trust === 'not-intact' && tag('Not signed'),
  ];
  return markup`<tr id="${anchorOf(entry)}"${problem !== null && markup` class="problem"`}><td class="seq">${seq}</td><td class="time">${zone.time(at)}</td><td${outcome && markup` class="is-${outcome}"`}>${problem !== null && markup`<strong>${problem}</strong>`}${text}${tags}</td></tr>\n`;
}

function originTags({ trust, branch }: TimelineEntry): Markup {
  return markup`${trust === 'unverifiable' && tag('Unverifiable')}${branch !== undefined && tag(`Branch ${branch}`)}`;
}
