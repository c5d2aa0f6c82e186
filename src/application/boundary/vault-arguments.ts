// The vault's limits, the same for the lock and for the web's no-lock.
import { member } from '../../format/canonical';
import { utf8Bytes } from '../../format/utf8';
import { failure, type Failure } from '../api/result';

/** The index has to fit in one keychain item. */
const MOST_SECRETS = 32;
const MOST_BYTES = 128 * 1_024;
const LONGEST_NAME = 128;

export const vaultIsOff = () =>
  failure('not-allowed', 'The vault is off. Create the lock with { vault: true }.');

export const noSession = () =>
  failure('locked', 'The vault is shut: its session has ended, or nobody is signed in.');

/** Other fields are ignored, since `get` may be handed to `map` or to a query library. */
export function readWait(options: unknown): boolean | Failure {
  const wait = member(options, 'wait') ?? false;
  return typeof wait === 'boolean'
    ? wait
    : failure('invalid-argument', 'wait must be true or false.');
}

export function readSecretName(name: unknown): string | Failure {
  return typeof name === 'string' && name !== '' && name.length <= LONGEST_NAME
    ? name
    : failure('invalid-argument', `A secret's name is 1 to ${LONGEST_NAME} characters of text.`);
}

export function readSecret(text: unknown): Uint8Array | Failure {
  if (typeof text !== 'string') return failure('invalid-argument', 'A secret is text.');
  const tooLarge = failure('too-large', `A secret is at most ${MOST_BYTES} bytes of UTF-8.`);
  if (text.length > MOST_BYTES) return tooLarge;
  try {
    const bytes = utf8Bytes(text);
    return bytes.length > MOST_BYTES ? tooLarge : bytes;
  } catch {
    return failure('invalid-argument', 'A secret cannot hold half of a surrogate pair.');
  }
}

/** Null if a vault with `others` other secrets has room for one more. */
export function refuseIfFull(others: number): Failure | null {
  if (others < MOST_SECRETS) return null;
  return failure('too-large', `The vault holds at most ${MOST_SECRETS} secrets.`);
}
