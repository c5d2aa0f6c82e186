import { InvalidArgumentError } from 'commander';
import { readReceipt, type UncheckedReceipt } from '../../audit/receipts/read-receipt';
import { REFUSALS } from '../../audit/receipts/verify-receipt';
import { parseJson } from '../../format/canonical';
import { challengeHashOf } from '../../format/receipt';
import { textInFile } from './arguments';

const LARGEST_FILE = 2 ** 20;

export interface ReceiptArgument {
  readonly receipt: UncheckedReceipt;
  readonly file: string;
}

export interface ChallengeArgument {
  readonly hashes: string[];
  readonly file: string;
}

export function readReceiptArgument(value: string): ReceiptArgument {
  // A mail program may have wrapped it.
  const receipt = readReceipt((textInFile(value, LARGEST_FILE) ?? value).replace(/\s/g, ''));
  if (typeof receipt === 'object') return { receipt, file: value };
  throw new InvalidArgumentError(`${REFUSALS[receipt]} Give the receipt, or a file that holds it.`);
}

/** A command line cannot tell text from an object, nor a file's last line break from the text's own. */
export function readChallengeArgument(value: string): ChallengeArgument {
  const saved = textInFile(value, LARGEST_FILE);
  const texts = saved === null ? [value] : [value, saved, saved.replace(/\r?\n$/, '')];
  const objects = texts.map(parseJson).filter((parsed) => typeof parsed === 'object');
  const hashes = [...texts, ...objects].map(challengeHashOf).filter((hash) => hash !== null);
  if (hashes.length > 0) return { hashes, file: value };
  throw new InvalidArgumentError(
    'Give the challenge as text or a JSON object, or a file that holds it.',
  );
}
