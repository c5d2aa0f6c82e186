import { parseJson } from '../../format/canonical';
import { eventOf, isNewerFormat, knownEventOf, type LogRecord } from '../../format/record';
import { unknownFields } from '../../format/unknown-fields';
import { LAST_EXACT_FORMAT } from '../../format/version';
import { UnreadableLogError } from '../verdict/verdict';
import { excerpt } from '../words/printable';
import { counted } from '../words/quantities';

const MOST_NAMED = 8;

export function refuseNewerRecord(file: string, text: string, seq: number): void {
  if (!isNewerFormat(parseJson(text))) return;
  const message = `${file}: record ${seq} was written by a newer release. Update applock-kit.`;
  throw new UnreadableLogError('newer-format', message);
}

/** What a later release wrote, and this one hashed but could not judge. */
export class NotUnderstood {
  records = 0;
  private firstSeq = 0;
  private readonly names = new Set<string>();

  add(record: LogRecord): void {
    if (record.v <= LAST_EXACT_FORMAT) return;
    const known = knownEventOf(record);
    const names = known
      ? unknownFields(eventOf(record), known).map(({ path, name }) =>
          [record.type, ...path, name].join('.'),
        )
      : [record.type];
    if (names.length === 0) return;
    if (this.records++ === 0) this.firstSeq = record.seq;
    for (const name of names) if (this.names.size <= MOST_NAMED) this.names.add(excerpt(name));
  }

  note(): string {
    const names = [...this.names].map((name, index) => (index < MOST_NAMED ? name : 'and more'));
    return `A later release wrote what is not understood here, in ${counted(this.records, 'record')} from record ${this.firstSeq} on: ${names.join(', ')}. It is hashed, but not judged. Update applock-kit.`;
  }
}
