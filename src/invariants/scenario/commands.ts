import type { Method } from '../../index';
import type { Overtaker, Passage, Step, Waits } from './steps';

export const ENTRIES = [
  'right',
  'right-in-arabic',
  'wrong',
  'weak',
  'short',
  'long',
  'letters',
  'number',
  'forged',
] as const;
export type Entry = (typeof ENTRIES)[number];

export const LIMITS = [
  'zero',
  'away',
  'grace',
  'inactive',
  'trip',
  'doubt',
  'idle',
  'delay',
] as const;

/** A time measured from one of the lock's limits, so that scenarios land on both sides of each. */
export interface Span {
  readonly limit: (typeof LIMITS)[number];
  readonly plusMs: number;
}

/** A command that expands into steps, which are chosen once the screen is known. */
export type Macro =
  | { readonly do: 'signIn'; readonly account?: string }
  | { readonly do: 'recover' }
  | { readonly do: 'type' | 'newPin'; readonly entry: Entry; readonly then?: Overtaker }
  | { readonly do: 'guess'; readonly times: number }
  | { readonly do: 'proceed' | 'getIn'; readonly method: Method }
  // Stops every fault, and requires the owner to get back in. Every scenario ends with it.
  | { readonly do: 'regain'; readonly method: Method }
  // Mends nothing, and requires the owner to reach the app or the sign-in all the same.
  | { readonly do: 'cope' }
  // A step-up with a new challenge and, if the options have the vault, new details.
  | { readonly do: 'pay' }
  // Puts a new secret in the vault. A long one takes more than one keychain item.
  | { readonly do: 'store'; readonly name: string; readonly long?: boolean }
  // The same by `update`, as a token's refresh does.
  | ({ readonly do: 'refresh'; readonly name: string } & Waits)
  | { readonly do: 'wait' | 'linger'; readonly how: Passage; readonly span: Span }
  | { readonly do: 'trip'; readonly how: Passage; readonly span: Span; readonly shiftMs?: number };

/** Commands that do not wait for each other. Each lets the scheduler take `turns` turns first. */
export interface Race {
  readonly do: 'race';
  /** Decides the order in which the scheduler lets port calls and their answers through. */
  readonly seed: number;
  readonly moves: readonly { readonly turns: number; readonly move: Step | Macro }[];
}

/**
 * Hosts keep scenarios as JSON, so never rename a command or one of its fields. To add one:
 *
 * 1. Declare it, a step in steps.ts or a macro here, and list it in `COMMAND_KINDS`. An intent with no
 *    arguments needs only its name in `TAPS` or `INTENTS`, and its result in the model.
 * 2. Expand a macro in harness/expand.ts. Carry out a step on the lock in harness/requests.ts, and
 *    one on the device in harness/perform.ts.
 * 3. Predict a step in model/calls.ts (lock) or model/step.ts (device), and word it in runner/trace.ts.
 * 4. Give it a weight in generators/random/commands.ts, and list it among the walk's transitions.
 */
export type Command = Step | Macro | Race;

/** What `checkInvariants` accepts in a saved scenario. */
export const COMMAND_KINDS = [
  ...(['launch', 'call', 'vault', 'choose', 'submit', 'stepUp', 'hold', 'whileAway'] as const),
  ...(['endTasks', 'touch', 'readLog', 'backUp', 'mend', 'falseActive', 'answerLate'] as const),
  ...(['host', 'answer', 'move', 'time', 'set', 'tamper', 'lose', 'arm', 'signIn'] as const),
  ...(['recover', 'type', 'newPin', 'guess', 'proceed', 'getIn', 'regain', 'store'] as const),
  ...(['wait', 'linger', 'trip', 'race', 'refresh', 'answerUpdates', 'pay', 'upload'] as const),
  ...(['cope', 'breakCall', 'breakKeystore', 'breakProtectedItems', 'losePrompt'] as const),
] as const satisfies Command['do'][];
