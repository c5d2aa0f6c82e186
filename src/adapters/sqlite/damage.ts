import { messageOf } from '../common/native-error';

// Each driver has codes of its own, or none, but all of them repeat SQLite's words.
const SIGNS_OF_DAMAGE =
  /file is not a database|disk image is malformed|malformed database schema|unsupported file format|no such (table|column)|has no column named/;

function damaged(message: string, cause?: unknown): Error {
  return Object.assign(new Error(message, { cause }), { code: 'damaged' });
}

/** Gives an error that no retry can cure the code `'damaged'`. Any other is left as it is. */
export function markDamage(error: unknown): unknown {
  return SIGNS_OF_DAMAGE.test(messageOf(error)) ? damaged(messageOf(error), error) : error;
}

/** Past 2^53 a driver rounds the number, and so names another row. */
export function checkedSeq(seq: unknown, room = 0): number {
  if (typeof seq === 'number' && seq >= 0 && Number.isSafeInteger(seq + room)) return seq;
  throw damaged('The log has a row number that the lock cannot have written.');
}
