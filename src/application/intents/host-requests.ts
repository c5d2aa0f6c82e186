import { inject, injectable } from 'inversify';
import * as z from 'zod/mini';
import { ACTION_SOURCES, type ActionSource } from '../../domain/vocabulary';
import { actionSlug } from '../../format/event-schema';
import { between, DAY_MS } from '../../format/policy-schema';
import { challengeHashOf } from '../../format/receipt';
import type { StepUpResult } from '../api/app-lock';
import { readSettings } from '../boundary/arguments';
import { visibleText } from '../boundary/options';
import { HeldActions } from '../effects/held-actions';
import { StepUps } from '../effects/step-ups';
import { Trips } from '../effects/trips';
import { Taps } from './taps';

const TRIP_LIMIT_MS = 120_000;

/** The requests that wait on the user. A wrong argument is the programmer's fault, and rejects. */
@injectable()
export class HostRequests {
  constructor(
    @inject(Taps) private readonly taps: Taps,
    @inject(StepUps) private readonly stepUps: StepUps,
    @inject(HeldActions) private readonly heldActions: HeldActions,
    @inject(Trips) private readonly trips: Trips,
  ) {}

  async stepUp(reason: string, options: unknown): Promise<StepUpResult> {
    if (!z.safeParse(visibleText(), reason).success) {
      throw new TypeError('stepUp: reason must be text that is not blank.');
    }
    const { action = null, challenge } = readSettings(
      'stepUp',
      options,
      { action: actionSlug(), challenge: z.custom((value) => challengeHashOf(value) !== null) },
      {
        action: 'up to 40 lower-case letters, digits, dots and hyphens, starting with a letter',
        challenge: 'text that is not empty, or a plain object of JSON values',
      },
    );
    const request = { action, challengeHash: challengeHashOf(challenge) ?? undefined };
    return new Promise((answer) => {
      void this.taps.inThisVisit({
        act: () => this.stepUps.begin({ reason, request, answer }),
        end: ({ ok }) => {
          if (!ok) answer({ proved: false, outcome: 'refused' });
        },
      });
    });
  }

  async whenUnlocked(action: () => unknown, source: ActionSource = 'other', options?: unknown) {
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
    return this.heldActions.hold(action, { source, acrossSignIn });
  }

  /** The task runs whether or not a trip could be allowed: the worst case is a new proof. */
  async whileAway<Result>(task: () => Result, options: unknown): Promise<Awaited<Result>> {
    requireFunction('whileAway: task', task);
    const { limitMs = TRIP_LIMIT_MS } = readSettings(
      'whileAway',
      options,
      { limitMs: between(1, DAY_MS) },
      { limitMs: 'whole milliseconds, from 1 to one day' },
    );
    const ticket = {};
    await this.taps.inThisVisit({ act: () => this.trips.allow(ticket, limitMs) });
    try {
      return await task();
    } finally {
      this.trips.finish(ticket);
    }
  }
}

function requireFunction(subject: string, value: unknown): void {
  if (typeof value !== 'function') throw new TypeError(`${subject} must be a function.`);
}
