import type { StepUpOutcome } from '../../domain/vocabulary';
import { failure, type IntentResult } from '../api/result';
import { needs } from '../boundary/needs';
import { Machine } from '../state/machine';
import { Signals } from '../state/signals';

type Answer = (outcome: StepUpOutcome) => void;

/** Answers the host's step-up, and says "proved" only once the proof is on record. */
@needs(Machine, Signals)
export class StepUps {
  private waiting: { readonly reason: string; readonly answer: Answer } | null = null;

  constructor(
    private readonly machine: Machine,
    signals: Signals,
  ) {
    signals.recorded.listen((event) => {
      if (event.type === 'StepUpEnded') this.finish(event.outcome);
    });
    signals.halted.listen(() => this.finish('interrupted'));
  }

  get reason(): string | null {
    return this.waiting?.reason ?? null;
  }

  async begin(reason: string, action: string | null, answer: Answer): Promise<IntentResult> {
    if (this.waiting) return failure('busy');
    this.waiting = { reason, answer };
    const result = await this.machine.execute({ type: 'StepUp', action });
    if (!result.ok) this.waiting = null;
    return result;
  }

  private finish(outcome: StepUpOutcome): void {
    this.waiting?.answer(outcome);
    this.waiting = null;
  }
}
