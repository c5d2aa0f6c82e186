import type { Row } from '../audit/check/row';

/** Runs of the records that an upload was the first to bring. They are its events. */
export type News = [firstSeq: number, lastSeq: number][];

/** After a fork, a number alone names several records. */
export const identityOf = ({ seq, record }: Row) => record?.hash ?? `damaged ${seq}`;

export function newsOf(seqs: Iterable<number>): News {
  const news: News = [];
  for (const seq of [...new Set(seqs)].sort((one, other) => one - other)) {
    const open = news.at(-1);
    if (open?.[1] === seq - 1) open[1] = seq;
    else news.push([seq, seq]);
  }
  return news;
}

export const isAmong = (news: News, { seq }: Row) =>
  news.some(([firstSeq, lastSeq]) => firstSeq <= seq && seq <= lastSeq);
