import { parseJson } from '../../format/canonical';
import { GENESIS, isNewerFormat, readRow } from '../../format/record';
import type { StoredRecord } from '../../ports';
import type { DatabaseSource } from '../source';
import { UnreadableLogError, type Flaw } from '../verdict';
import { recordRange } from '../words/quantities';
import { Chain } from './chain';
import type { Findings } from './findings';
import type { Row } from './row';

const PAGE_SIZE = 512;

/** Checks the event store itself, where nothing is signed and nothing says where the log ends. */
export async function* databaseRows(
  source: Required<DatabaseSource>,
  findings: Findings,
): AsyncGenerator<Row> {
  const place = { file: source.name, line: null };
  findings.signature = 'unsigned';
  if (findings.pinnedKeys) {
    const message = 'A database has no signature, so nothing ties it to the key given.';
    findings.report(place, { cause: 'wrong-signer', seq: null, message });
  }

  let chain: Chain | undefined;
  let start = { seq: 0, hash: GENESIS };
  let startExplained = false;
  for await (const row of storedRows(source)) {
    const { seq, body } = row;
    const record = readRow(row);
    chain ??= new Chain((start = { seq: seq - 1, hash: record?.prev ?? GENESIS }));
    // After a restore, the new install starts a chain of its own.
    if (record?.type === 'Installed') chain.skip(chain.tip.seq);
    if (record?.type === 'LogPruned' && record.throughSeq === start.seq) {
      startExplained ||= start.hash === GENESIS || start.hash === record.throughHash;
    }
    findings.report(place, record ? chain.add(record, body) : unreadable(source.name, row, chain));
    yield { ...place, seq, record, text: body, inherited: false };
  }
  if (!chain) throw new UnreadableLogError('not-a-log', `${source.name} holds no records.`);

  findings.report(place, chain.unfinishedBatch());
  if (startExplained) findings.prunedThrough = start.seq;
  else if (start.seq > 0) {
    const message = `Missing, with no record of pruning: ${recordRange(1, start.seq)}.`;
    findings.report(place, { cause: 'missing', seq: 1, message });
  }
}

async function* storedRows({ store }: DatabaseSource): AsyncGenerator<StoredRecord> {
  for (let from = 1; ;) {
    const page = await store.read(from, PAGE_SIZE);
    yield* page;
    const last = page[PAGE_SIZE - 1];
    // Beyond 2^53, adding one no longer moves on.
    if (!last || !Number.isSafeInteger(last.seq)) return;
    from = last.seq + 1;
  }
}

function unreadable(name: string, row: StoredRecord, chain: Chain): Flaw {
  if (isNewerFormat(parseJson(row.body))) {
    const message = `${name}: record ${row.seq} was written by a newer release. Update applock-kit.`;
    throw new UnreadableLogError('newer-format', message);
  }
  const seq = chain.nextSeq;
  chain.skip(row.seq);
  return { cause: 'unreadable', seq, message: `Record ${seq} is not as the lock writes records.` };
}
