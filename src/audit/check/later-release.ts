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

export interface NotUnderstoodState {
  records: number;
  firstSeq: number;
  readonly names: string[];
}

/** What a later release wrote, and this one hashed but could not judge. */
export class NotUnderstood {
  constructor(readonly state: NotUnderstoodState = { records: 0, firstSeq: 0, names: [] }) {}

  add(record: LogRecord): void {
    if (record.v <= LAST_EXACT_FORMAT) return;
    const known = knownEventOf(record);
    const names = known
      ? unknownFields(eventOf(record), known).map(({ path, name }) =>
          [record.type, ...path, name].join('.'),
        )
      : [record.type];
    if (names.length === 0) return;
    const { state } = this;
    if (state.records++ === 0) state.firstSeq = record.seq;
    for (const name of names.map(excerpt)) {
      if (state.names.length <= MOST_NAMED && !state.names.includes(name)) state.names.push(name);
    }
  }

  note(): string {
    const { records, firstSeq } = this.state;
    const names = this.state.names.map((name, index) => (index < MOST_NAMED ? name : 'and more'));
    return `A later release wrote what is not understood here, in ${counted(records, 'record')} from record ${firstSeq} on: ${names.join(', ')}. It is hashed, but not judged. Update applock-kit.`;
  }
}
