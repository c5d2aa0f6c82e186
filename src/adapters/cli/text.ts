import type { AuditVerdict, TimelineEntry } from '../../audit';
import { CONCERN_TITLES } from '../../audit/words/concerns';
import { fileNames } from '../../audit/words/file-names';
import { inTermsOf } from '../../audit/words/platform';
import type { TimeZone } from '../../audit/words/time-zone';
import { verdictText } from '../../audit/words/verdict-text';
import type { Paint } from './terminal';

const FILES_NAMED = 20;

const OUTCOME_STYLES = {
  'let-in': 'good',
  refused: 'bad',
  locked: 'strong',
  'signed-out': 'strong',
} as const;

export function verdictBlock(verdict: AuditVerdict, paint: Paint, zone: TimeZone): string {
  const { tone, headline, facts } = verdictText(verdict, zone);
  const lines = facts.map(([label, text]) => `  ${paint('faint', label.padEnd(9))}  ${text}\n`);
  return `${paint(tone, headline)}: ${fileNames(verdict.files, FILES_NAMED)}\n${lines.join('')}`;
}

export function entryLines(
  entry: TimelineEntry,
  seqWidth: number,
  paint: Paint,
  zone: TimeZone,
): string {
  const { seq, at, type, text, outcome, trust, problem, concerns, branch } = entry;
  const place = `${String(seq).padStart(seqWidth)}  ${zone.time(at).padEnd(19)}  ${type.padEnd(20)}`;
  const tags = concerns.map(({ kind }) =>
    paint('caution', ` [${inTermsOf(entry.context, CONCERN_TITLES[kind])}]`),
  );
  // On every line, so that it survives grep.
  if (branch !== undefined) tags.push(paint('bad', ` [branch ${branch}]`));
  if (trust === 'not-intact') tags.push(paint('bad', ' [log not intact]'));
  if (trust === 'unverifiable') tags.push(paint('caution', ' [unverifiable]'));
  const words = outcome ? paint(OUTCOME_STYLES[outcome], text) : text;
  const marker = problem === null ? '' : `${paint('bad', `>>> ${problem}`)}\n`;
  return `${marker}${paint('faint', place)}  ${words}${tags.join('')}\n`;
}
