import { canonicalObject, member, parseJson } from '../../format/canonical';
import { EVENT_TYPES } from '../../format/event-schema';
import { isWithinLimits, MAX_LINE_LENGTH, MAX_NESTING, nestingOf } from '../../format/line-limits';
import { parseRecord, UNHASHED, type LogRecord } from '../../format/record';
import { counted } from '../words/quantities';
import { readCompiled } from './compiled';
import { parseFrame, type Frame } from './frames';
import { hiddenDifference } from './json-text';

export interface RecordLine {
  readonly kind: 'record';
  readonly record: LogRecord;
  readonly canonical: string;
  /** The text that its hash should cover. */
  readonly hashed: string;
}

export type ParsedLine =
  | RecordLine
  | (Frame & { readonly canonical: string })
  | { readonly kind: 'unreadable'; readonly reason: string };

/**
 * The only parser, and no line changes how it reads the next. A record is checked by the schema that
 * the phone uses. Comparing the line with its canonical form shows a repeated key or a rounded number.
 */
export function parseLine(text: string): ParsedLine {
  const excess = isWithinLimits(text) ? null : excessOf(text);
  if (excess) return { kind: 'unreadable', reason: excess };

  const value = parseJson(text);
  const record = member(value, 'type') === undefined ? null : parseRecord(value, readCompiled);
  const frame = record ? null : parseFrame(value);
  if (!record && !frame) return { kind: 'unreadable', reason: excessOf(text) ?? misfitOf(value) };

  const { whole: canonical, without: hashed } = canonicalObject(value as object, UNHASHED);
  const fault = canonical === text ? null : faultInRespelling(text, canonical);
  if (fault) return { kind: 'unreadable', reason: fault };
  if (frame) return { ...frame, canonical };
  // Read again if it was respelt, so that what is made of it has its fields in one order.
  const sorted = (canonical === text ? value : parseJson(canonical)) as LogRecord;
  return { kind: 'record', record: sorted, canonical, hashed };
}

/** The limits hold for the line as it was signed, however briefly it is spelt here. */
function faultInRespelling(text: string, canonical: string): string | null {
  return isWithinLimits(canonical) ? hiddenDifference(text, canonical) : excessOf(canonical);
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
