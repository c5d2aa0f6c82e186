import type { Row } from '../audit/check/row';

/** Ranges of the records that an upload was the first to bring. They are its events. */
export type SeqRanges = [firstSeq: number, lastSeq: number][];

/** After a fork, a number alone names several records. */
export const identityOf = ({ seq, record }: Row) => record?.hash ?? `damaged ${seq}`;

export function rangesOf(seqs: Iterable<number>): SeqRanges {
  const ranges: SeqRanges = [];
  for (const seq of [...new Set(seqs)].sort((one, other) => one - other)) {
    const open = ranges.at(-1);
    if (open?.[1] === seq - 1) open[1] = seq;
    else ranges.push([seq, seq]);
  }
  return ranges;
}

export const isAmong = (ranges: SeqRanges, { seq }: Row) =>
  ranges.some(([firstSeq, lastSeq]) => firstSeq <= seq && seq <= lastSeq);
