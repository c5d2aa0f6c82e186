import type { LogRecord } from '../../format/record';

/** One place in the log, whether or not it holds a readable record. */
export interface Row {
  readonly file: string;
  readonly line: number | null;
  readonly seq: number;
  readonly record: LogRecord | null;
  readonly text: string;
  /** It came with a backup, from an install whose keys are gone. */
  readonly inherited: boolean;
}
