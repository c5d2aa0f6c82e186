import type { ExportContext } from '../../format/export-lines';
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
  /** Which history it belongs to: 0 until a fork, and for the first of those after it. */
  history: number;
  /** That of the export that it came in. */
  context?: ExportContext;
}
