import type { AuditVerdict, Problem, Suspect } from '../verdict/verdict';
import { contextPhrase } from './platform';
import { printable } from './printable';
import { counted, recordRange } from './quantities';
import type { TimeZone } from './time-zone';

export interface VerdictText {
  /** `'caution'`: nothing is shown to be wrong, but something is in doubt. */
  readonly tone: 'good' | 'caution' | 'bad';
  readonly headline: string;
  readonly facts: readonly (readonly [label: string, text: string])[];
}

const SIGNATURES: Record<AuditVerdict['signature'], string> = {
  valid: 'Valid.',
  invalid: 'Invalid.',
  missing: 'Not checked: it is missing, or lines are unreadable.',
  unsigned:
    'None: a database is not signed. Who wrote it, and whether it was rewritten or cut at the end, cannot be verified.',
};

const SUSPECTS: Record<Suspect, string> = {
  fraud: 'Fraud. A lost, cut or repeated upload does not explain this.',
  'bad-upload': 'A bad upload. Nothing that could be checked shows a sign of fraud.',
};

/** The verdict in words, the same in the terminal and in the report. */
export function verdictText(verdict: AuditVerdict, zone: TimeZone): VerdictText {
  const { problem, signature, firstSeq, lastSeq, logId, exportedAt, lastRecord } = verdict;
  const { branches = [], warnings = [], nonce, context, suspect, resumeFrom } = verdict;
  const span = firstSeq === null ? '' : ` (${firstSeq} to ${lastSeq ?? firstSeq})`;
  const facts = [
    problem && (['Problem', problem.message] as const),
    problem && (['Where', placeOf(problem)] as const),
    suspect ? (['Suspect', SUSPECTS[suspect]] as const) : null,
    ...branches.map(
      ({ branch, file, firstSeq, lastSeq }) =>
        [`Branch ${branch}`, `${recordRange(firstSeq, lastSeq)}, from ${file}`] as const,
    ),
    ...warnings.map((warning) => ['Warning', warning] as const),
    ['Read', counted(verdict.records, 'record') + span] as const,
    logId === null ? null : (['Log', logId] as const),
    exportedAt === null
      ? null
      : (['Exported', zone.time(exportedAt) + (zone.name === 'UTC' ? ' UTC' : '')] as const),
    lastRecord ? (['Ends at', `${lastRecord.seq}:${lastRecord.hash}`] as const) : null,
    resumeFrom ? (['Resume at', `${resumeFrom.seq}:${resumeFrom.hash}`] as const) : null,
    nonce === undefined ? null : (['Nonce', printable(nonce)] as const),
    context ? (['Context', contextPhrase(context)] as const) : null,
    ['Signature', SIGNATURES[signature]] as const,
    ['Signer', signerOf(verdict)] as const,
    ...verdict.notes
      .filter((note) => !warnings.includes(note))
      .map((note) => ['Note', note] as const),
  ].filter((fact) => fact !== null);

  if (problem) return { tone: 'bad', headline: 'NOT INTACT', facts };
  if (signature === 'unsigned') return { tone: 'caution', headline: 'CONSISTENT, UNSIGNED', facts };
  const doubts = [
    !verdict.signerChecked && 'SIGNER NOT CHECKED',
    warnings.length > 0 && 'WITH A WARNING',
    verdict.notUnderstood !== undefined && 'NOT ALL UNDERSTOOD',
  ].filter(Boolean);
  return {
    tone: doubts.length > 0 ? 'caution' : 'good',
    headline: ['INTACT', ...doubts].join(', '),
    facts,
  };
}

function placeOf({ file, line, seq }: Problem): string {
  const place = line === null ? file : `${file}, line ${line}`;
  return seq === null ? place : `${place}; the first bad record is ${seq}`;
}

function signerOf({ signerChecked, publicKey, problem }: AuditVerdict): string {
  if (signerChecked) return `Matches the key given: ${publicKey ?? ''}`;
  if (problem?.cause === 'wrong-signer') return 'Does not match.';
  if (problem || publicKey === null) return 'The signer was not checked.';
  return `The signer was not checked, so anyone could have made this log. It names the key ${publicKey}`;
}
