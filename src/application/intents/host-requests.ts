import * as z from 'zod/mini';
import { ACTION_SOURCES, type ActionSource } from '../../domain/vocabulary';
import type { StepUpResult } from '../api/app-lock';
import { readSettings } from '../boundary/arguments';
import { visibleText } from '../boundary/options';
import { needs } from '../boundary/needs';
import { HeldActions } from '../effects/held-actions';
import { StepUps } from '../effects/step-ups';
import { actionSlug } from '../../format/event-schema';
import { Taps } from './taps';

const SLUG = 'up to 40 lower-case letters, digits, dots and hyphens, starting with a letter';

/** The requests that wait on the user. A wrong argument is the programmer's fault, and rejects. */
@needs(Taps, StepUps, HeldActions)
export class HostRequests {
  constructor(
    private readonly taps: Taps,
    private readonly stepUps: StepUps,
    private readonly heldActions: HeldActions,
  ) {}

  async stepUp(reason: string, options: unknown): Promise<StepUpResult> {
    if (!z.safeParse(visibleText, reason).success) {
      throw new TypeError('stepUp: reason must be text that is not blank.');
    }
    const { action } = readSettings('stepUp', options, { action: actionSlug }, { action: SLUG });
    const outcome = await new Promise<StepUpResult['outcome']>((answer) => {
      void this.taps.tap({
        act: () => this.stepUps.begin(reason, action ?? null, answer),
        end: ({ ok }) => {
          if (!ok) answer('refused');
        },
      });
    });
    return { proved: outcome === 'proved', outcome };
  }

  async whenUnlocked(action: () => unknown, source: ActionSource = 'other') {
    if (typeof action !== 'function')
      throw new TypeError('whenUnlocked: action must be a function.');
    if (!ACTION_SOURCES.includes(source)) {
      throw new TypeError(`whenUnlocked: source must be one of ${ACTION_SOURCES.join(', ')}.`);
    }
    return this.heldActions.hold(action, source);
  }
}
