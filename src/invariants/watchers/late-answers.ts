import type { Phone } from '../rig/phone';
import type { Watcher } from '../rig/watcher';
import type { Action } from '../story';

/** Whatever a call answers after its deadline, the user sees no change. */
export class LateAnswersWatcher implements Watcher {
  private before: string | null = null;

  constructor(private readonly phone: Phone) {}

  acting(action: Action): void {
    const { gate, snapshot } = this.phone;
    // A prompt has no deadline for as long as it may be waiting on a person.
    this.before = action.do === 'answerLate' && !gate && !snapshot.prompting ? this.view() : null;
  }

  settled(): void {
    const { phone, before } = this;
    // The answer may wake the lock to an idle timeout, or to a fault of its own.
    const otherwiseQuiet =
      phone.process.alive && phone.seen.failures.length === 0 && phone.rules.idleTimeoutMs === null;
    if (before === null || !otherwiseQuiet || before === this.view()) return;
    phone.violate('deadline', `A late answer changed ${before} to ${this.view()}.`);
  }

  private view(): string {
    const { screen, method, pinPad, alert } = this.phone.snapshot;
    return JSON.stringify({ screen, method, pinPad, alert });
  }
}
