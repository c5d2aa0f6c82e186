import * as z from 'zod/mini';
import { member } from '../../format/canonical';
import { count, hash, hex } from '../../format/event-schema';
import {
  contextSchema,
  EXPORT_FORMAT,
  nonceSchema,
  type DamagedLine,
  type HeaderLine,
  type SignatureLine,
} from '../../format/export-lines';
import { unknownFields } from '../../format/unknown-fields';
import { formatOf } from '../../format/version';
import { readCompiled } from './compiled';

/** `hasUnknownFields`: a later release wrote it, with more than this one knows. */
export type Header = HeaderLine & { readonly hasUnknownFields: boolean };

/** A line that is not a record. */
export type Frame = Header | DamagedLine | SignatureLine;

const headerSchema: z.ZodMiniType<HeaderLine> = z.object({
  kind: z.literal('header'),
  format: z.literal(EXPORT_FORMAT),
  v: count,
  minReader: z.optional(count),
  logId: hex(16),
  publicKey: hex(32),
  exportedAt: z.int(),
  firstSeq: z.int().check(z.gte(1)),
  prunedThrough: count,
  after: z.object({ seq: count, hash }),
  nonce: z.optional(nonceSchema()),
  context: z.optional(contextSchema()),
});

const otherSchema: z.ZodMiniType<DamagedLine | SignatureLine> = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('damaged'), seq: count, text: z.string() }),
  z.strictObject({
    kind: z.literal('signature'),
    through: z.strictObject({ seq: count, hash }),
    more: z.boolean(),
    digest: hash,
    signature: hex(64),
  }),
]);

export function parseFrame(value: unknown): Frame | null {
  if (member(value, 'kind') !== 'header') return readCompiled(otherSchema, value) ?? null;
  const header = readCompiled(headerSchema, value);
  const format = formatOf(value);
  if (!header || format === null || format === 'newer') return null;
  if (header.v === 1 && (header.nonce ?? header.context) !== undefined) return null;
  const hasUnknownFields = unknownFields(value, header).length > 0;
  return hasUnknownFields && format === 'exact' ? null : { ...header, hasUnknownFields };
}

/** Whether `value` is the header of an export that only a later release can read. */
export function isNewerHeader(value: unknown): boolean {
  const format = member(value, 'format') === EXPORT_FORMAT ? formatOf(value) : null;
  return format === 'newer' || (format === 'open' && !parseFrame(value));
}
