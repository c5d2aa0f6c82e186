import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { inject, injectable } from 'inversify';
import type { Clock, EventStore, StoredRecord } from '../../ports';
import type { AuditSegment } from '../api/log';
import { PORTS } from '../boundary/tokens';
import { Pacer } from '../state/pacer';
import type { Anchor } from '../storage/anchor';
import { asciiBytes, canonicalJson } from '../../format/canonical';
import { isSealed, readRow, type Link } from '../../format/record';
import { scan } from '../storage/scan';
import type { Anchored } from '../storage/survey';
import {
  DAMAGED_TEXT_LIMIT,
  EXPORT_FORMAT,
  signedBytes,
  type DamagedLine,
  type HeaderLine,
} from '../../format/export-lines';
import { FORMAT_2, FORMAT_3, FORMAT_3_FOR_ALL, type Versioned } from '../../format/version';
import { CURSOR, cursorAt, type Wanted } from './export-requests';
import { startOf } from './verify';

const ANY_SIZE = { characters: Infinity, inherited: Infinity };
/** What came with a backup leaves room for this install's first batch. */
const INHERITED_SHARE = 0.9;
/** About as much work as a page of the log, between two rests. */
const LINES_AT_A_TIME = 128;

/** Writes and signs exports, in steps short enough to keep the app responsive. */
@injectable()
export class Exporter {
  constructor(
    @inject(PORTS.eventStore) private readonly eventStore: EventStore,
    @inject(PORTS.clock) private readonly clock: Clock,
    @inject(Pacer) private readonly pacer: Pacer,
  ) {}

  async segment(log: Anchored, wanted: Wanted): Promise<AuditSegment & { through: Link }> {
    const { anchor } = log;
    const { nonce, context } = wanted;
    const { publicKeyOf, sign } = await import('../storage/signer');
    const after = resumePoint(anchor, wanted.cursor);
    const exportedAt = this.clock.now();
    const { records, format, through } = await this.collect(log, after, wanted);

    await this.pacer.rest();
    const publicKey = publicKeyOf(anchor.signingKey);
    const header = {
      ...headerFor(anchor, publicKey, after, exportedAt),
      ...format,
      nonce,
      context,
    };
    const { parts, digest } = await this.hash([canonicalJson(header), ...records]);
    const more = through.seq < anchor.head.seq;
    const claim = { kind: 'signature', through, more, digest } as const;

    await this.pacer.rest();
    const signature = sign(signedBytes(claim, header.v), anchor.signingKey);
    await this.pacer.rest();
    return {
      text: [...parts, `${canonicalJson({ ...claim, signature })}\n`].join(''),
      records: records.length,
      cursor: cursorAt(anchor.logId, through),
      more,
      through,
    };
  }

  private async collect(
    { anchor, lastSeq }: Anchored,
    after: Link,
    { limit, room = ANY_SIZE }: Wanted,
  ) {
    const records: string[] = [];
    // Only under a later header does an older verifier take what it cannot read for a newer format.
    let format: Versioned = FORMAT_2;
    let through = anchor.head;
    let characters = 0;

    const take = (row: StoredRecord) => {
      if (row.seq > lastSeq) return false;
      const record = readRow(row);
      const line = record ? row.body : canonicalJson(damaged(row));
      // Only a seal proves that the lock wrote a record, so only a sealed one may be signed for.
      const sealed = () => record !== null && isSealed(record, anchor.sealKey);
      // A stretch with no seal cannot be split. If it is too long, the verifier finds rows missing.
      const share = row.seq < anchor.firstSeq ? INHERITED_SHARE : 1;
      if (characters + line.length > room.characters * share && !sealed()) return true;
      records.push(line);
      characters += line.length;
      if (record?.minReader === FORMAT_3.minReader) format = FORMAT_3_FOR_ALL;
      const full = records.length >= limit || characters > room.characters / 2;
      if (!full || row.seq >= anchor.head.seq || !record || !sealed()) return true;
      through = { seq: record.seq, hash: record.hash };
      return false;
    };
    const from = Math.max(after.seq + 1, anchor.firstSeq - room.inherited);
    await scan(this.eventStore, from, take, this.pacer.rest);
    return { records, format, through };
  }

  private async hash(lines: readonly string[]) {
    const hasher = sha256.create();
    const parts = [];
    for (let from = 0; from < lines.length; from += LINES_AT_A_TIME) {
      await this.pacer.rest();
      const part = `${lines.slice(from, from + LINES_AT_A_TIME).join('\n')}\n`;
      hasher.update(asciiBytes(part));
      parts.push(part);
    }
    return { parts, digest: bytesToHex(hasher.digest()) };
  }
}

/** A cursor from another install, or from before the pruned part, starts at the oldest record. */
function resumePoint(anchor: Anchor, cursor: string | null): Link {
  const [, logId, seq, hash = ''] = CURSOR.exec(cursor ?? '') ?? [];
  const start = startOf(anchor);
  const usable =
    logId === anchor.logId && Number(seq) > start.seq && Number(seq) <= anchor.head.seq;
  return usable ? { seq: Number(seq), hash } : start;
}

function headerFor(
  anchor: Anchor,
  publicKey: string,
  after: Link,
  exportedAt: number,
): Omit<HeaderLine, keyof Versioned> {
  return {
    kind: 'header',
    format: EXPORT_FORMAT,
    logId: anchor.logId,
    publicKey,
    exportedAt,
    firstSeq: anchor.firstSeq,
    prunedThrough: startOf(anchor).seq,
    after,
  };
}

function damaged({ seq, body }: StoredRecord): DamagedLine {
  return { kind: 'damaged', seq, text: body.slice(0, DAMAGED_TEXT_LIMIT) };
}
