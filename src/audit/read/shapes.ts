import { member } from '../../format/canonical';
import type { LogRecord } from '../../format/record';
import { FORMAT_VERSION } from '../../format/version';

const COUNT = String.raw`0|[1-9]\d{0,14}`;
const INTEGER = String.raw`0|-?[1-9]\d{0,14}`;
/** That is `[0-9a-f]{64}`, as two single ranges: random digits defeat the branch predictor. */
const HASH = '(?=[^:-`]{64})[0-f]{64}';

/** Fields that the format lets take any value of their pattern, whatever the other fields hold. */
const FREE_FIELDS = new Map([
  ...['at', 'timing.wallMs', 'timing.monotonicMs'].map((path) => [path, INTEGER] as const),
  ...['seq', 'batchEnd', 'throughSeq', 'timing.limitMs', 'waitedMs', 'pinId', 'keyId']
    .concat('count', 'attempt', 'limit', 'attemptsLeft', 'delayMs')
    .map((path) => [path, COUNT] as const),
  ...['hash', 'seal', 'prev', 'throughHash', 'account', 'challengeHash', 'publicKey'].map(
    (path) => [path, HASH] as const,
  ),
]);

const MOST_SHAPES_OF_A_TYPE = 64;
const TYPE_KEY = '"type":"';
const SEAL_LENGTH = ',"seal":""'.length + 64;

type Fields = Record<string, unknown>;

export interface RecordLine {
  readonly kind: 'record';
  readonly record: LogRecord;
  readonly canonical: string;
  /** The text that its hash should cover. */
  readonly hashed: string;
}

interface Shape {
  readonly pattern: RegExp;
  /** The field that each of the pattern's groups fills. */
  readonly slots: readonly Slot[];
  readonly sample: Fields;
}

interface Slot {
  readonly name: string;
  readonly inTiming: boolean;
  readonly isNumber: boolean;
}

/**
 * A log repeats a few kinds of line. Once the format's own checks have passed one, a pattern made
 * from it reads the lines that differ only in free fields, and proves them canonical as it goes.
 */
export class Shapes {
  private readonly byType = new Map<string, Shape[]>();

  /** Null says nothing against the line, only that it needs the full checks. */
  read(text: string): RecordLine | null {
    const start = text.lastIndexOf(TYPE_KEY) + TYPE_KEY.length;
    for (const shape of this.byType.get(text.slice(start, text.indexOf('"', start))) ?? []) {
      const groups = shape.pattern.exec(text);
      if (!groups) continue;
      const record = filled(shape, groups);
      if ((record.seal !== undefined) !== (record.seq === record.batchEnd)) return null;
      return { kind: 'record', record, canonical: text, hashed: withoutHashAndSeal(text) };
    }
    return null;
  }

  /** The line has passed the format's checks. */
  learn({ record, canonical }: RecordLine): void {
    // Nothing is known of a later release's fields.
    if (record.v > FORMAT_VERSION || this.read(canonical)) return;
    const shapes = this.byType.get(record.type) ?? [];
    if (shapes.length >= MOST_SHAPES_OF_A_TYPE) return;
    const slots: Slot[] = [];
    const sample = JSON.parse(canonical, (_, value: unknown) => Object.freeze(value)) as Fields;
    const pattern = RegExp(`^${patternOf(sample, '', slots)}$`);
    if (pattern.test(canonical))
      this.byType.set(record.type, [...shapes, { pattern, slots, sample }]);
  }
}

function patternOf(value: unknown, path: string, slots: Slot[]): string {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) {
    const members = Object.keys(value).map(
      (key) => `"${key}":${patternOf(member(value, key), path ? `${path}.${key}` : key, slots)}`,
    );
    return `\\{${members.join()}\\}`;
  }
  const free = value === null ? undefined : FREE_FIELDS.get(path);
  if (!free) return JSON.stringify(value).replace(/[^\w",:]/g, '\\$&');
  const name = path.replace('timing.', '');
  slots.push({ name, inTiming: name !== path, isNumber: free !== HASH });
  return free === HASH ? `"(${free})"` : `(${free})`;
}

function filled({ sample, slots }: Shape, groups: RegExpExecArray): LogRecord {
  const record = { ...sample };
  const timing = sample.timing ? (record.timing = { ...sample.timing }) : record;
  let group = 1;
  for (const { name, inTiming, isNumber } of slots) {
    const written = groups[group++];
    (inTiming ? (timing as Fields) : record)[name] = isNumber ? Number(written) : written;
  }
  return record as unknown as LogRecord;
}

/** In these formats neither comes first, and nothing deeper has either name. */
function withoutHashAndSeal(text: string): string {
  const hash = text.indexOf('hash":"') - 2;
  const seal = text.indexOf('seal":"', hash + SEAL_LENGTH) - 2;
  const start = text.slice(0, hash);
  if (seal < 0) return start + text.slice(hash + SEAL_LENGTH);
  return start + text.slice(hash + SEAL_LENGTH, seal) + text.slice(seal + SEAL_LENGTH);
}
