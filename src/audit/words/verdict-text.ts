import type { AuditVerdict, Problem } from '../verdict/verdict';
import { counted, plainTime } from './quantities';

export interface VerdictText {
  /** `'caution'`: nothing is wrong, but the log could be anyone's work. */
  readonly tone: 'good' | 'caution' | 'bad';
  readonly headline: string;
  readonly facts: readonly (readonly [label: string, text: string])[];
}

const SIGNATURES: Record<AuditVerdict['signature'], string> = {
  valid: 'Valid.',
  invalid: 'Invalid.',
  missing: 'Missing or unreadable.',
  unsigned:
    'None: a database is not signed. Who wrote it, and whether it was rewritten or cut at the end, cannot be verified.',
};

/** The verdict in words, the same in the terminal and in the report. */
export function verdictText(verdict: AuditVerdict): VerdictText {
  const { problem, signature, firstSeq, lastSeq, logId, exportedAt } = verdict;
  const span = firstSeq === null ? '' : ` (${firstSeq} to ${lastSeq ?? firstSeq})`;
  const facts = [
    problem && (['Problem', problem.message] as const),
    problem && (['Where', placeOf(problem)] as const),
    ['Read', counted(verdict.records, 'record') + span] as const,
    logId === null ? null : (['Log', logId] as const),
    exportedAt === null ? null : (['Exported', `${plainTime(exportedAt)} UTC`] as const),
    ['Signature', SIGNATURES[signature]] as const,
    ['Signer', signerOf(verdict)] as const,
    ...verdict.notes.map((note) => ['Note', note] as const),
  ].filter((fact) => fact !== null);

  if (problem) return { tone: 'bad', headline: 'NOT INTACT', facts };
  if (signature === 'unsigned') return { tone: 'caution', headline: 'CONSISTENT, UNSIGNED', facts };
  return verdict.signerChecked
    ? { tone: 'good', headline: 'INTACT', facts }
    : { tone: 'caution', headline: 'INTACT, SIGNER NOT CHECKED', facts };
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
