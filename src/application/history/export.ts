import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import * as z from 'zod/mini';
import type { Clock, EventStore, StoredRecord } from '../../ports';
import type { AuditSegment, SegmentRequest } from '../api/log';
import { readSettings } from '../boundary/arguments';
import type { Anchor } from '../storage/anchor';
import { asciiBytes, canonicalJson, member } from '../../format/canonical';
import { isSealed, readRow, type Link } from '../../format/record';
import { scan } from '../storage/scan';
import type { Anchored } from '../storage/survey';
import {
  DAMAGED_TEXT_LIMIT,
  EXPORT_FORMAT,
  contextSchema,
  nonceSchema,
  signedBytes,
  type DamagedLine,
  type HeaderLine,
} from '../../format/export-lines';
import { FORMAT_2, FORMAT_3, FORMAT_3_FOR_ALL, type Versioned } from '../../format/version';
import { startOf } from './verify';

const CURSOR = /^1\.([0-9a-f]{32})\.(\d{1,16})\.([0-9a-f]{64})$/;

type Wanted = SegmentRequest & Required<Pick<SegmentRequest, 'cursor' | 'limit'>>;

const headerShape = () => ({ nonce: nonceSchema(), context: contextSchema() });
const HEADER_EXPECTED = {
  nonce: '1 to 256 characters of text',
  context: 'up to 16 values, each text of at most 256 characters, under names such as appVersion',
};

/** A host may pass `exportAudit` as a callback, so an argument that asks for neither is ignored. */
export function readExportRequest(request: unknown): Wanted {
  const given =
    (member(request, 'nonce') ?? member(request, 'context')) === undefined ? undefined : request;
  const header = readSettings('exportAudit', given, headerShape(), HEADER_EXPECTED);
  return { ...header, cursor: null, limit: Infinity };
}

export function readSegmentRequest(request: unknown): Wanted {
  const cursor = z.nullable(z.string().check(z.regex(CURSOR)));
  const given = readSettings(
    'exportAuditSegment',
    request,
    { cursor, limit: z.int().check(z.gte(1)), ...headerShape() },
    {
      cursor: 'null, or the cursor of an earlier segment',
      limit: 'a whole number, 1 or more',
      ...HEADER_EXPECTED,
    },
  );
  return { cursor: null, limit: 1_000, ...given };
}

export async function exportSegment(
  eventStore: EventStore,
  clock: Clock,
  { anchor, lastSeq }: Anchored,
  { cursor, limit, nonce, context }: Wanted,
): Promise<AuditSegment> {
  const { publicKeyOf, sign } = await import('../storage/signer');
  const publicKey = publicKeyOf(anchor.signingKey);
  const after = resumePoint(anchor, cursor);
  const exportedAt = clock.now();
  const records: string[] = [];
  // Only under a later header does an older verifier take what it cannot read for a newer format.
  let format: Versioned = FORMAT_2;
  let through = anchor.head;

  await scan(eventStore, after.seq + 1, (row) => {
    if (row.seq > lastSeq) return false;
    const record = readRow(row);
    records.push(record ? row.body : canonicalJson(damaged(row)));
    if (record?.minReader === FORMAT_3.minReader) format = FORMAT_3_FOR_ALL;
    // Only a seal proves that the lock wrote a record, so only a sealed one may be signed for.
    const full = records.length >= limit && row.seq < anchor.head.seq;
    if (!full || !record || !isSealed(record, anchor.sealKey)) return true;
    through = { seq: record.seq, hash: record.hash };
    return false;
  });

  const header = { ...headerFor(anchor, publicKey, after, exportedAt), ...format, nonce, context };
  const lines = [canonicalJson(header), ...records];
  const hasher = sha256.create();
  for (const line of lines) hasher.update(asciiBytes(`${line}\n`));
  const more = through.seq < anchor.head.seq;
  const claim = { kind: 'signature', through, more, digest: bytesToHex(hasher.digest()) } as const;
  const signature = sign(signedBytes(claim, header.v), anchor.signingKey);
  return {
    text: `${lines.join('\n')}\n${canonicalJson({ ...claim, signature })}\n`,
    records: records.length,
    cursor: `1.${anchor.logId}.${through.seq}.${through.hash}`,
    more,
  };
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
