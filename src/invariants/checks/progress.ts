import { Owner } from '../harness/owner';
import type { Step } from '../scenario';
import { Check } from './check';

/** Nothing holds the lock up: every scenario ends with `regain`, in which the owner gets back in. */
export class ProgressCheck extends Check {
  readonly invariants = {
    // A call is hung, its deadline passed, and the screen compared across the late answer.
    deadline: 'The lock stops waiting for a port that hangs, and a late answer changes nothing.',
    'way-back': 'Once faults stop, the owner can get back in.',
    // In the macro `cope`, the owner tries what the screens offer, with nothing mended.
    'never-shut-out':
      'With an item, the sensor or key creation broken for good, the owner reaches the app or the sign-in. With a port dead, they are at least told.',
  };

  private before: string | null = null;

  acting(step: Step): void {
    const { gate, snapshot } = this.harness;
    // A prompt has no deadline for as long as it may be waiting on a person.
    this.before = step.do === 'answerLate' && !gate && !snapshot.prompting ? this.view() : null;
  }

  settled(): void {
    const { harness, before } = this;
    // The answer may wake the lock to an idle timeout, or to a fault of its own.
    const otherwiseQuiet =
      harness.process.alive &&
      harness.effects.failures.length === 0 &&
      harness.rules.idleTimeoutMs === null;
    if (before === null || !otherwiseQuiet || before === this.view()) return;
    this.fail('deadline', `A late answer changed ${before} to ${this.view()}.`);
  }

  stuck(detail: string): void {
    this.fail('way-back', detail);
  }

  coped(): void {
    const { harness } = this;
    const { screen, promptTrouble, alert } = harness.snapshot;
    const owner = harness.find(Owner);
    const told = screen === 'unavailable' || promptTrouble !== undefined;
    if (owner.isThrough || (told && harness.faults.aPortIsDead)) return;
    // The options ask for a sensor that this phone does not have.
    if (owner.isStranded && (alert ?? harness.snapshot.setup)) return;
    this.fail('never-shut-out', `The owner got no further than the screen "${screen}".`);
  }

  missedDeadline(call: string): void {
    this.fail('deadline', `The lock went on waiting for ${call}.`);
  }

  private view(): string {
    const { screen, method, pinPad, alert } = this.harness.snapshot;
    return JSON.stringify({ screen, method, pinPad, alert });
  }
}
