import { member } from '../../format/canonical';
import type { LogRecord } from '../../format/record';

const COUNT = String.raw`0|[1-9]\d{0,14}`;
const INTEGER = String.raw`0|-?[1-9]\d{0,14}`;
/**
 * That is `[0-9a-f]{64}`, at a third of its cost: a counted loop is slow, and random digits defeat
 * the branch predictor unless each test is of one range.
 */
const HASH = `(?=${'[^:-`]'.repeat(64)})${'[0-f]'.repeat(64)}`;

const allOf = (pattern: string, paths: string) =>
  paths.split(' ').map((path) => [path, pattern] as const);

/** Fields that the format lets take any value of their pattern, whatever the other fields hold. */
const FREE_FIELDS = new Map([
  ...allOf(INTEGER, 'at timing.wallMs timing.monotonicMs'),
  ...allOf(COUNT, 'seq batchEnd throughSeq timing.limitMs waitedMs pinId keyId count'),
  ...allOf(COUNT, 'attempt limit attemptsLeft delayMs'),
  ...allOf(HASH, 'hash seal prev throughHash account challengeHash publicKey'),
]);

const ENVELOPE = ['at', 'batchEnd', 'hash', 'minReader', 'prev', 'seal', 'seq', 'v'];

const [MINUS, ZERO] = ['-'.charCodeAt(0), '0'.charCodeAt(0)];

type Groups = RegExpExecArray;

export interface RecordLine {
  readonly kind: 'record';
  readonly record: LogRecord;
  readonly canonical: string;
  /** The text that its hash should cover. */
  readonly hashed: string;
}

/** Reads the lines that differ from one sound line only in free fields, and proves them canonical. */
export class Shape {
  /** The shape of the line that last came after one of this shape. */
  next: Shape | undefined;
  private readonly pattern: RegExp;
  /** The pattern's groups: the free fields, and `''` for each stretch that the hash covers. */
  private readonly paths = [null, ''];
  private readonly sample: LogRecord;
  private readonly fields: { readonly name: string; readonly read: (groups: Groups) => unknown }[];
  private readonly places: Record<'at' | 'batchEnd' | 'hash' | 'prev' | 'seal' | 'seq', number>;

  /** `canonical` is a record of a known format that has passed the format's own checks. */
  constructor(canonical: string) {
    // Frozen, since the records of this shape share what is nested in it.
    this.sample = JSON.parse(canonical, (_, value: unknown) => Object.freeze(value)) as LogRecord;
    this.pattern = RegExp(`^(${this.patternOf(this.sample, '')})$`);
    const place = (path: string) => this.paths.indexOf(path);
    const [at, batchEnd, hash, seq] = [place('at'), place('batchEnd'), place('hash'), place('seq')];
    this.places = { at, batchEnd, hash, seq, prev: place('prev'), seal: place('seal') };
    this.fields = Object.keys(this.sample)
      .filter((name) => !ENVELOPE.includes(name))
      .map((name) => ({ name, read: this.readerOf(name) }));
  }

  read(text: string): RecordLine | null {
    const groups = this.pattern.exec(text);
    if (!groups) return null;
    const { places, sample } = this;
    const sealed = places.seal > 0;
    const record: Record<string, unknown> = {
      v: sample.v,
      minReader: sample.minReader,
      seq: integerOf(groups[places.seq]),
      at: integerOf(groups[places.at]),
      batchEnd: integerOf(groups[places.batchEnd]),
      prev: groups[places.prev],
      hash: groups[places.hash],
      seal: sealed ? groups[places.seal] : undefined,
    };
    if (sealed !== (record.seq === record.batchEnd)) return null;
    for (const { name, read } of this.fields) record[name] = read(groups);
    const hashed =
      (groups[1] ?? '') +
      (groups[places.hash + 1] ?? '') +
      (sealed ? (groups[places.seal + 1] ?? '') : '');
    return { kind: 'record', record: record as unknown as LogRecord, canonical: text, hashed };
  }

  private patternOf(value: unknown, path: string): string {
    if (typeof value === 'object' && value !== null && !Array.isArray(value)) {
      const members = Object.keys(value).map((key, index) => {
        const inner = this.patternOf(member(value, key), path ? `${path}.${key}` : key);
        const written = `${index > 0 ? ',' : ''}"${key}":${inner}`;
        if (path || (key !== 'hash' && key !== 'seal')) return written;
        // The stretch that the hash covers ends before these two, and starts anew after.
        this.paths.push('');
        return `)${written}(`;
      });
      return `\\{${members.join('')}\\}`;
    }
    const free = FREE_FIELDS.get(path);
    if (!free) return JSON.stringify(value).replace(/[^\w",:]/g, '\\$&');
    this.paths.push(path);
    return free === HASH ? `"(${free})"` : `(${free})`;
  }

  private readerOf(name: string): (groups: Groups) => unknown {
    const value = member(this.sample, name);
    const place = this.paths.indexOf(name);
    if (place > 0)
      return typeof value === 'number'
        ? (groups) => integerOf(groups[place])
        : (groups) => groups[place];
    if (name !== 'timing' || value === null) return () => value;
    const first = this.paths.indexOf('timing.limitMs');
    return (groups) => ({
      limitMs: integerOf(groups[first]),
      monotonicMs: integerOf(groups[first + 1]),
      wallMs: integerOf(groups[first + 2]),
    });
  }
}

/** For what `INTEGER` matched, where `Number` would take several times as long. */
function integerOf(digits = ''): number {
  const negative = digits.charCodeAt(0) === MINUS;
  let size = 0;
  for (let index = negative ? 1 : 0; index < digits.length; index++) {
    size = size * 10 + (digits.charCodeAt(index) - ZERO);
  }
  return negative ? -size : size;
}
