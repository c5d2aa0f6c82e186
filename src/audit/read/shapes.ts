import { member } from '../../format/canonical';
import { FORMAT_VERSION, type LogRecord } from '../../format/record';

const COUNT = String.raw`(?:0|[1-9]\d{0,14})`;
const INTEGER = String.raw`(?:0|-?[1-9]\d{0,14})`;
const HASH = '"[0-9a-f]{64}"';

/** Fields that the format lets take any value of their pattern, whatever the other fields hold. */
export const FREE_FIELDS = new Map([
  ...['at', 'timing.wallMs', 'timing.monotonicMs'].map((path) => [path, INTEGER] as const),
  ...['seq', 'batchEnd', 'throughSeq', 'timing.limitMs', 'waitedMs', 'pinId', 'count']
    .concat('attempt', 'limit', 'attemptsLeft', 'delayMs')
    .map((path) => [path, COUNT] as const),
  ...['prev', 'throughHash'].map((path) => [path, HASH] as const),
]);

const MOST_SHAPES_OF_A_TYPE = 64;

/**
 * A log repeats a few kinds of line. Once the format's own checks have passed one, a pattern made
 * from it passes the lines that differ only in free fields, and proves them canonical as it goes.
 */
export class Shapes {
  private readonly byType = new Map<unknown, RegExp[]>();

  /** The text that the record's hash covers, if `value` was parsed from a line of a known shape. */
  match(text: string, value: unknown): string | null {
    for (const shape of this.byType.get(member(value, 'type')) ?? []) {
      const [whole, start = '', middle = '', end = ''] = shape.exec(text) ?? [];
      if (whole === undefined) continue;
      const { seq, batchEnd, seal } = value as LogRecord;
      return (seal !== undefined) === (seq === batchEnd) ? start + middle + end : null;
    }
    return null;
  }

  /** `record` has passed the format's checks, and is written as `canonical`. */
  learn(record: LogRecord, canonical: string): void {
    // Nothing is known of a later release's fields.
    if (record.v > FORMAT_VERSION || this.match(canonical, record) !== null) return;
    const shapes = this.byType.get(record.type) ?? [];
    if (shapes.length >= MOST_SHAPES_OF_A_TYPE) return;
    const shape = RegExp(`^(${patternOf(record, '')})$`);
    // One that does not fit its own line would fit none.
    if (shape.test(canonical)) this.byType.set(record.type, [...shapes, shape]);
  }
}

/** Closes a group before `hash` and `seal` and opens one after, to leave them out. */
function patternOf(value: unknown, path: string): string {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    const literal = JSON.stringify(value).replace(/[^\w",:]/g, '\\$&');
    const free = FREE_FIELDS.get(path);
    return free && RegExp(`^${free}$`).test(JSON.stringify(value)) ? free : literal;
  }
  const members = Object.keys(value)
    .sort()
    .map((key, index) => {
      const name = `${index > 0 ? ',' : ''}"${key}":`;
      if (path === '' && (key === 'hash' || key === 'seal')) return `)${name}${HASH}(`;
      return name + patternOf(member(value, key), path ? `${path}.${key}` : key);
    });
  return `\\{${members.join('')}\\}`;
}
