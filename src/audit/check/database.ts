import { GENESIS } from '../../format/record';
import type { StoredRecord } from '../../ports';
import { parseLine, type RecordLine } from '../read/parse-line';
import type { DatabaseSource } from '../read/source';
import { UnreadableLogError, type Flaw } from '../verdict/verdict';
import { recordRange } from '../words/quantities';
import { Chain } from './chain';
import type { Findings } from './findings';
import { refuseNewerRecord } from './later-release';
import type { Narrator } from './narrator';

const PAGE_SIZE = 512;

/** Checks the event store itself, where nothing is signed and nothing says where the log ends. */
export async function* checkDatabase(
  source: Required<DatabaseSource>,
  findings: Findings,
  narrator: Narrator,
): AsyncGenerator<void> {
  const place = { file: source.name, line: null };
  findings.signature = 'unsigned';
  if (findings.demands.wantsSignature) {
    const message =
      'A database has no signature, so nothing ties it to the key, nonce or record given.';
    findings.report(place, { cause: 'wrong-signer', seq: null, message });
  }

  let chain: Chain | undefined;
  let start = { seq: 0, hash: GENESIS };
  let startExplained = false;
  for await (const page of pagesOf(source)) {
    for (const row of page) {
      const { seq, body } = row;
      const line = recordIn(row);
      const record = line?.record ?? null;
      chain ??= new Chain((start = { seq: seq - 1, hash: record?.prev ?? GENESIS }));
      // After a restore, the new install starts a chain of its own.
      if (record?.type === 'Installed') chain.skip(chain.tip.seq);
      if (record?.type === 'LogPruned' && record.throughSeq === start.seq) {
        startExplained ||= start.hash === GENESIS || start.hash === record.throughHash;
      }
      findings.report(place, line ? chain.add(line) : unreadable(source.name, row, chain));
      narrator.take({ ...place, seq, record, text: body, inherited: false, history: 0 });
    }
    yield;
  }
  if (!chain) throw new UnreadableLogError('not-a-log', `${source.name} holds no records.`);

  findings.report(place, chain.unfinishedBatch());
  if (startExplained) findings.prunedThrough = start.seq;
  else if (start.seq > 0) {
    const message = `Missing, with no record of pruning: ${recordRange(1, start.seq)}.`;
    findings.report(place, { cause: 'missing', seq: 1, message });
  }
}

/** The row's record, provided that it is letter for letter as the lock writes it. */
function recordIn({ seq, body }: StoredRecord): RecordLine | null {
  const line = parseLine(body);
  return line.kind === 'record' && line.canonical === body && line.record.seq === seq ? line : null;
}

async function* pagesOf({ store }: DatabaseSource): AsyncGenerator<readonly StoredRecord[]> {
  for (let from = 1; ;) {
    const page = await store.read(from, PAGE_SIZE);
    yield page;
    const last = page[PAGE_SIZE - 1];
    // Beyond 2^53, adding one no longer moves on.
    if (!last || !Number.isSafeInteger(last.seq)) return;
    from = last.seq + 1;
  }
}

function unreadable(name: string, row: StoredRecord, chain: Chain): Flaw {
  refuseNewerRecord(name, row.body, row.seq);
  const seq = chain.nextSeq;
  chain.skip(row.seq);
  return { cause: 'unreadable', seq, message: `Record ${seq} is not as the lock writes records.` };
}
