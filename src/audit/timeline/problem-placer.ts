import type { Row } from '../check/row';
import type { AuditVerdict } from '../verdict/verdict';

/**
 * Give it each row in turn. It gives the problem's message for the first bad one, or the one that
 * stands in its place; after a fork, once in each history. `reached` is where each history had got
 * to, for a reading that starts in the middle of a log.
 */
export function problemPlacer(
  { problem }: AuditVerdict,
  reached: readonly (number | null | undefined)[] = [],
): (row: Row) => string | null {
  const badSeq = problem?.seq ?? Infinity;
  const isPlaced = reached.map((seq) => (seq ?? 0) >= badSeq);
  return ({ history, file, line, seq }) => {
    if (!problem || isPlaced[history] || (history > 0 && problem.cause !== 'fork')) return null;
    const atLine = line === problem.line && file === problem.file;
    if (!atLine && seq < badSeq) return null;
    isPlaced[history] = true;
    return problem.message;
  };
}
