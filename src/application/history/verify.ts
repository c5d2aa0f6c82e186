import type { EventStore, StoredRecord } from '../../ports';
import type { LogVerdict } from '../api/log';
import type { Anchor } from '../storage/anchor';
import { follows, GENESIS, hashOf, isSealed, readRow, type Link } from '../../format/record';
import { scan } from '../storage/scan';
import type { Anchored } from '../storage/survey';

type Problem = NonNullable<LogVerdict['problem']>;

/** Where the kept log begins. */
export function startOf(anchor: Anchor): Link {
  return anchor.ledger.prunedThrough ?? { seq: 0, hash: GENESIS };
}

export async function verifyChain(store: EventStore, log: Anchored): Promise<LogVerdict> {
  const { anchor, lastSeq } = log;
  const start = startOf(anchor);
  let tip = start.seq < anchor.firstSeq ? { seq: anchor.firstSeq - 1, hash: GENESIS } : start;
  const tally = { problem: null as Problem | null, verified: 0, unverifiable: 0 };

  await scan(store, start.seq + 1, (row) => {
    if (row.seq > lastSeq) return false;
    if (row.seq < anchor.firstSeq) return ++tally.unverifiable > 0;
    const checked = checkRow(row, tip, anchor);
    if ('cause' in checked) {
      tally.problem = checked;
      return false;
    }
    tip = checked;
    return ++tally.verified > 0;
  });

  const problem = tally.problem ?? checkEnd(tip, anchor.head);
  return { ...tally, intact: problem === null, problem, prunedThrough: start.seq };
}

function checkRow(row: StoredRecord, tip: Link, anchor: Anchor): Link | Problem {
  const { seq } = row;
  if (seq !== tip.seq + 1) return { seq: tip.seq + 1, cause: 'missing' };
  const record = readRow(row);
  if (!record) return { seq, cause: 'unreadable' };
  if (record.hash !== hashOf(record)) return { seq, cause: 'edited' };
  if (!follows(tip, record)) return { seq, cause: 'out-of-chain' };
  const sealFails = record.seal !== undefined && !isSealed(record, anchor.sealKey);
  if (sealFails || seq > anchor.head.seq) return { seq, cause: 'not-sealed' };
  return { seq, hash: record.hash };
}

function checkEnd(tip: Link, head: Link): Problem | null {
  if (tip.seq < head.seq) return { seq: tip.seq + 1, cause: 'missing' };
  return tip.hash === head.hash ? null : { seq: tip.seq, cause: 'edited' };
}
