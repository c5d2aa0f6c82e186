import type { StepUpOutcome } from '../../domain/vocabulary';
import type { Machine } from '../loop/machine';
import type { Signals } from '../loop/signals';
import type { Status } from '../loop/status';
import { failure, type IntentResult } from '../api/result';

type Answer = (outcome: StepUpOutcome) => void;

/** Answers the host's step-up, and says "proved" only once the proof is on record. */
export class StepUps {
  private answer: Answer | null = null;

  constructor(
    private readonly machine: Machine,
    private readonly status: Status,
    signals: Signals,
  ) {
    signals.recorded.listen((event) => {
      if (event.type === 'StepUpEnded') this.finish(event.outcome);
    });
    signals.halted.listen(() => this.finish('interrupted'));
  }

  async begin(reason: string, action: string | null, answer: Answer): Promise<IntentResult> {
    if (this.answer) return failure('busy');
    this.expect(answer, reason);
    const result = await this.machine.execute({ type: 'StepUp', action });
    if (!result.ok) this.expect(null, null);
    return result;
  }

  private finish(outcome: StepUpOutcome): void {
    this.answer?.(outcome);
    this.expect(null, null);
  }

  private expect(answer: Answer | null, reason: string | null): void {
    this.answer = answer;
    this.status.stepUpReason = reason;
  }
}
