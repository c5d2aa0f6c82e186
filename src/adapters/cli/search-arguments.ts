import { existsSync } from 'node:fs';
import { InvalidArgumentError } from 'commander';
import { readReceipt, type UncheckedReceipt } from '../../audit/receipts/read-receipt';
import { REFUSALS } from '../../audit/receipts/verify-receipt';
import { parseJson } from '../../format/canonical';
import { challengeHashOf } from '../../format/receipt';
import { textInFile } from './arguments';

const LARGEST_FILE = 2 ** 20;
const COMPACT_JWS = /eyJ[\w-]+(?:\.[\w-]+\.[\w-]+)?/g;
/** It starts as a path does, or ends in an extension that a saved challenge might have. */
const FILE_NAME = /^(\.{1,2}|~|[a-z]:)[\\/]|\.(jso?n|te?xt|dat|log)$/i;

export interface ReceiptArgument {
  readonly receipt: UncheckedReceipt;
  readonly file: string;
}

export interface ChallengeArgument {
  readonly hashes: string[];
  readonly file: string;
  /** `'unread-file'` was tried as text, but most likely names a file that could not be read. */
  readonly takenAs: 'file' | 'object' | 'text' | 'unread-file';
}

/** The receipt may stand alone, or in JSON or other text that holds no other. */
export function readReceiptArgument(value: string): ReceiptArgument {
  const text = textInFile(value, LARGEST_FILE) ?? value;
  // A mail program may have wrapped it.
  const unwrapped = text.replace(/\s/g, '');
  const candidates = new Set([text, unwrapped].flatMap((each) => each.match(COMPACT_JWS) ?? []));
  const readings = [...candidates].map(readReceipt);
  const [receipt, another] = readings.filter((reading) => typeof reading === 'object');
  if (another) throw new InvalidArgumentError('It holds more than one receipt. Give one of them.');
  if (receipt) return { receipt, file: value };
  const refusal = REFUSALS[readings.includes('newer-format') ? 'newer-format' : 'malformed'];
  const why = text === value && FILE_NAME.test(value) ? `${whyUnread(value)}.` : refusal;
  throw new InvalidArgumentError(`${why} Give the receipt, or a file that holds it.`);
}

/** A command line cannot tell text from an object, nor a file's last line break from the text's own. */
export function readChallengeArgument(value: string): ChallengeArgument {
  const saved = textInFile(value, LARGEST_FILE);
  const texts = saved === null ? [value] : [value, saved, saved.replace(/\r?\n$/, '')];
  const objects = texts.map(parseJson).filter((parsed) => typeof parsed === 'object');
  const hashes = [...texts, ...objects].map(challengeHashOf).filter((hash) => hash !== null);
  if (hashes.length === 0) {
    throw new InvalidArgumentError(
      'Give the challenge as text or a JSON object, or a file that holds it.',
    );
  }
  if (saved !== null) return { hashes, file: value, takenAs: 'file' };
  if (objects.length > 0) return { hashes, file: value, takenAs: 'object' };
  const namesFile = FILE_NAME.test(value) || existsSync(value);
  return { hashes, file: value, takenAs: namesFile ? 'unread-file' : 'text' };
}

export function whyUnread(path: string): string {
  return existsSync(path)
    ? `Cannot read ${path}: it is a folder, is over a megabyte, or permission is denied`
    : `Cannot read ${path}: there is no such file`;
}
