import type { LogRecord } from '../../internal';
import { isComparison, isPrompt, type PortCall } from '../harness/observer';
import type { Step } from '../scenario';
import { Check } from './check';

const ENDS_A_PROOF: LogRecord['type'][] = [
  ...(['Unlocked', 'Locked', 'AppLeft', 'SignedOut'] as const),
  ...(['StepUpEnded', 'PinRegistered', 'DeviceAuthFailed'] as const),
];

/** Whoever holds an open app, and knows only the device's passcode, must not replace the PIN. */
export class MethodChangeCheck extends Check {
  readonly invariants = {
    // Each switch is held against the comparisons since it was asked for. Unlock Setup, which an
    // update of the options can force, is exempt.
    'confirmed-switch':
      'Under `confirmMethodChange`, a switch from the PIN to the device takes the right PIN.',
  };

  private confirmed = false;
  /** The last prompt was opened with nothing to entitle it to a switch. */
  private unconfirmed = false;

  launching(): void {
    this.confirmed = false;
  }

  acting(step: Step): void {
    const { screen, prompting } = this.harness.snapshot;
    const asks = step.do === 'call' && step.intent === 'switchToDevice';
    if (asks && screen === 'app' && !prompting) this.confirmed = false;
  }

  proved(_: unknown, call: PortCall): void {
    this.confirmed ||= isComparison(call);
  }

  calling(call: PortCall): void {
    // Unlock Setup comes to a PIN only when the options no longer allow that PIN.
    if (isPrompt(call)) this.unconfirmed = !this.confirmed && !this.harness.snapshot.setup;
  }

  recorded(record: LogRecord): void {
    if (ENDS_A_PROOF.includes(record.type)) this.confirmed = false;
    if (record.type !== 'MethodSelected' || !this.harness.rules.confirmMethodChange) return;
    if (record.previous === 'pin' && record.method === 'device' && this.unconfirmed)
      this.fail('confirmed-switch', 'The method was switched with no PIN given for it.');
  }
}
