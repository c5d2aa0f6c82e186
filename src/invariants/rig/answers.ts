import { member } from '../../internal';
import type { PortCall } from './watcher';

const WORD = /^[a-z-]{1,16}$/;

/** Names a port's answer by what the lock may branch on, and never by data that it holds. */
export function kindOf(answer: unknown): string {
  if (typeof answer === 'boolean' || answer === null) return String(answer);
  if (typeof answer === 'string') return WORD.test(answer) ? answer : 'ok';
  if (member(answer, 'passcode') === false) return 'no-passcode';
  if (member(answer, 'eligible') === true) return member(answer, 'hasPin') ? 'pin' : 'no-pin';
  return 'ok';
}

/** Quotes what the port was given, secrets and all, as a careless adapter might. */
export function carelessError({ name, args }: PortCall): Error {
  const quoted = args.filter((argument) => typeof argument === 'string');
  return new Error(`${name} failed on ${quoted.join(' and ')}.`);
}
