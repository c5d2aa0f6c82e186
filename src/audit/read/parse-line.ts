import * as z from 'zod/mini';
import {
  EXPORT_FORMAT,
  EXPORT_VERSION,
  type DamagedLine,
  type HeaderLine,
  type SignatureLine,
} from '../../format/export-lines';
import { canonicalJson, member, parseJson } from '../../format/canonical';
import { count, EVENT_TYPES, hash, hex } from '../../format/event-schema';
import { parseRecord, type LogRecord } from '../../format/record';
import { counted } from '../words/quantities';
import { hiddenDifference, nestingOf } from './json-text';
import { MAX_LINE_LENGTH } from './line';
import { Shapes } from './shapes';

/** The lock writes three levels at most. */
const MAX_NESTING = 8;
/** No record is this long, and nothing shorter can nest deeply enough to overflow the stack. */
const SHORT_LINE = 1_024;

const link = z.strictObject({ seq: count, hash });

const frameSchema: z.ZodMiniType<HeaderLine | DamagedLine | SignatureLine> = z.discriminatedUnion(
  'kind',
  [
    z.strictObject({
      kind: z.literal('header'),
      format: z.literal(EXPORT_FORMAT),
      v: z.literal(EXPORT_VERSION),
      logId: hex(16),
      publicKey: hex(32),
      exportedAt: z.int(),
      firstSeq: z.int().check(z.gte(1)),
      prunedThrough: count,
      after: link,
    }),
    z.strictObject({ kind: z.literal('damaged'), seq: count, text: z.string() }),
    z.strictObject({
      kind: z.literal('signature'),
      through: link,
      more: z.boolean(),
      digest: hash,
      signature: hex(64),
    }),
  ],
);

export interface RecordLine {
  readonly kind: 'record';
  readonly record: LogRecord;
  /** The text that its hash should cover. */
  readonly hashed: string;
}

export type ParsedLine =
  | ((HeaderLine | DamagedLine | SignatureLine | RecordLine) & { readonly canonical: string })
  | { readonly kind: 'unreadable'; readonly reason: string };

const shapes = new Shapes();

export function parseLine(text: string): ParsedLine {
  const excess = text.length > SHORT_LINE ? excessOf(text) : null;
  if (excess) return { kind: 'unreadable', reason: excess };

  const value = parseJson(text);
  const hashed = shapes.match(text, value);
  if (hashed !== null)
    return { kind: 'record', record: value as LogRecord, hashed, canonical: text };

  const content = contentOf(value);
  if (!content) return { kind: 'unreadable', reason: excessOf(text) ?? misfitOf(value) };
  const canonical = canonicalJson(value);
  const difference = canonical === text ? null : hiddenDifference(text, canonical);
  if (difference) return { kind: 'unreadable', reason: difference };
  if (content.kind === 'record') shapes.learn(content.record, canonical);
  return { ...content, canonical };
}

function contentOf(value: unknown): HeaderLine | DamagedLine | SignatureLine | RecordLine | null {
  const record = member(value, 'type') === undefined ? null : parseRecord(value);
  if (record) {
    const hashed = canonicalJson({ ...record, hash: undefined, seal: undefined });
    return { kind: 'record', record, hashed };
  }
  return member(value, 'kind') === undefined
    ? null
    : (z.safeParse(frameSchema, value).data ?? null);
}

function excessOf(text: string): string | null {
  if (text.length > MAX_LINE_LENGTH) {
    return `it is longer than the limit of ${counted(MAX_LINE_LENGTH, 'character')}`;
  }
  const tooDeep = nestingOf(text).deepest > MAX_NESTING;
  return tooDeep ? `it is nested deeper than the limit of ${MAX_NESTING} levels` : null;
}

function misfitOf(value: unknown): string {
  if (value === undefined) return 'it is not valid JSON (was it cut, wrapped or retyped?)';
  const { kind, type } = Object(value) as Record<string, unknown>;
  const name = [...EVENT_TYPES, 'header', 'damaged', 'signature'].find(
    (known) => known === type || known === kind,
  );
  return name
    ? `a field of this ${name} line is missing, extra or holds a value that it cannot have`
    : 'it is not a header, a signature or a record of a known type';
}
