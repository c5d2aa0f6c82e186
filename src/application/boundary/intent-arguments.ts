// What the public functions are given, checked in one way for the lock and for the web's no-lock.
import * as z from 'zod/mini';
import type { Policy } from '../../domain/policy';
import type { HoldRequest, StepUpRequest } from '../../domain/rules/host-requests';
import { ACTION_SOURCES, type ActionSource } from '../../domain/vocabulary';
import { member } from '../../format/canonical';
import { detailsProblem, type Details } from '../../format/details';
import { actionSlug } from '../../format/event-schema';
import { isPlainObject } from '../../format/plain-object';
import { between, DAY_MS } from '../../format/policy-schema';
import { challengeHashOf } from '../../format/receipt';
import { failure, type Failure } from '../api/result';
import { readSettings } from './arguments';
import { visibleText } from './options';

const TRIP_LIMIT_MS = 120_000;

// Hosts pass `signedIn` and `signOut` straight to `onPress`, so other fields are ignored.

export function readSignIn(options: unknown): { ok: true; account?: string } | Failure {
  const account = member(options, 'account');
  return account === undefined || (typeof account === 'string' && account !== '')
    ? { ok: true, account }
    : failure('invalid-argument', 'signedIn: account must be text that is not empty.');
}

/** A sign-out goes ahead whatever it is given. */
export function readSignOut(options: unknown, reportError: (error: Error) => void) {
  const flag = (name: string) => {
    const value = member(options, name);
    if (value !== undefined && typeof value !== 'boolean') {
      reportError(new TypeError(`signOut: ${name} must be true or false.`));
    }
    return value === true;
  };
  return { keepMethod: flag('keepMethod'), clearData: flag('clearData') };
}

// For the requests that wait on the user, a wrong argument is the programmer's fault, and throws.

export interface StepUpArguments extends Omit<StepUpRequest, 'details'> {
  readonly reason: string;
  readonly details?: Details;
}

export function readStepUp(reason: unknown, options: unknown, policy: Policy): StepUpArguments {
  const shown = z.safeParse(visibleText(), reason).data;
  if (!shown) throw new TypeError('stepUp: reason must be text that is not blank.');
  const {
    action = null,
    challenge,
    details,
  } = readSettings(
    'stepUp',
    options,
    {
      action: actionSlug(),
      challenge: z.custom((value) => challengeHashOf(value) !== null),
      details: z.custom<object>(isPlainObject),
    },
    {
      action: 'up to 40 lower-case letters, digits, dots and hyphens, starting with a letter',
      challenge: 'text that is not empty, or a plain object of JSON values',
      details: "a plain object, such as { Amount: '120.00 EUR' }",
    },
  );
  const request = { reason: shown, action, challengeHash: challengeHashOf(challenge) ?? undefined };
  if (!details) return request;
  if (!policy.vault)
    throw new TypeError('stepUp: details need the vault. Pass vault: true to createAppLock.');
  if (!challenge) throw new TypeError('stepUp: details need a challenge from your server.');
  // One copy is checked, shown and signed, whatever the host does to its object afterwards.
  const copy = Object.freeze({ ...details });
  const problem = detailsProblem(copy);
  if (problem) throw new TypeError(`stepUp: ${problem}.`);
  return { ...request, details: copy };
}

export function readWhenUnlocked(
  action: unknown,
  source: ActionSource = 'other',
  options?: unknown,
): HoldRequest {
  requireFunction('whenUnlocked: action', action);
  if (!ACTION_SOURCES.includes(source)) {
    throw new TypeError(`whenUnlocked: source must be one of ${ACTION_SOURCES.join(', ')}.`);
  }
  const { acrossSignIn } = readSettings(
    'whenUnlocked',
    options,
    { acrossSignIn: z.boolean() },
    { acrossSignIn: 'true or false' },
  );
  return { source, acrossSignIn };
}

export function readWhileAway(task: unknown, options: unknown): { limitMs: number } {
  requireFunction('whileAway: task', task);
  const { limitMs = TRIP_LIMIT_MS } = readSettings(
    'whileAway',
    options,
    { limitMs: between(1, DAY_MS) },
    { limitMs: 'whole milliseconds, from 1 to one day' },
  );
  return { limitMs };
}

function requireFunction(subject: string, value: unknown): void {
  if (typeof value !== 'function') throw new TypeError(`${subject} must be a function.`);
}
