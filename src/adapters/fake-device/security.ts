import type { DeviceFacts, PromptOutcome } from '../../domain/vocabulary';
import type { FakeLifecycle } from './lifecycle';
import type { FakeTime } from './time';

export interface FakePrompt {
  readonly stage: 'biometric' | 'passcode';
}

export type PromptAnswer = 'match' | 'mismatch' | 'cancel';

const MISSES_BEFORE_PASSCODE = 2;
const MISSES_BEFORE_BIOMETRIC_LOCKOUT = 5;
const MISSES_BEFORE_PASSCODE_LOCKOUT = 5;
const PASSCODE_LOCKOUT_MINUTES = [1, 5, 15, 60];

/** What the system owns: the passcode, the sensor, the prompt, and their retries and lock-outs. */
export class FakeSecurity {
  prompt: FakePrompt | null = null;
  promptCount = 0;
  promptReason: string | null = null;
  permission = true;
  private facts: DeviceFacts;
  private resolve: ((outcome: PromptOutcome) => void) | null = null;
  private biometricsOnly = false;
  private missesThisPrompt = 0;
  private biometricMisses = 0;
  private passcodeMisses = 0;
  private lockedUntil = 0;

  constructor(
    facts: DeviceFacts,
    private readonly time: FakeTime,
    private readonly lifecycle: FakeLifecycle,
    private readonly promptPauses: boolean,
  ) {
    this.facts = facts;
  }

  get passcodeLockedForMs(): number {
    return Math.max(0, this.lockedUntil - this.time.continuous);
  }

  read(): DeviceFacts {
    const { sensor, enrolled, passcode } = this.facts;
    return {
      ...this.facts,
      enrolled: enrolled && passcode && sensor !== 'none' && this.permission,
    };
  }

  change(facts: Partial<DeviceFacts>): void {
    this.facts = { ...this.facts, ...facts };
  }

  setLockedOut(lockedOut: boolean): void {
    this.biometricMisses = lockedOut ? MISSES_BEFORE_BIOMETRIC_LOCKOUT : 0;
  }

  authenticate(reason: string, biometricsOnly = false): Promise<PromptOutcome> {
    if (!reason) throw new Error('The system prompt needs a reason.');
    if (this.prompt) throw new Error('A system prompt is already showing.');
    if (!this.facts.passcode) return Promise.resolve('no-passcode');
    if (this.lifecycle.current() === 'background') return Promise.resolve('cancelled');

    const sensorWorks =
      this.read().enrolled && this.biometricMisses < MISSES_BEFORE_BIOMETRIC_LOCKOUT;
    if (biometricsOnly && !sensorWorks) return Promise.resolve('failed');
    this.biometricsOnly = biometricsOnly;
    this.prompt = { stage: sensorWorks ? 'biometric' : 'passcode' };
    this.promptCount++;
    this.promptReason = reason;
    this.missesThisPrompt = 0;
    const outcome = new Promise<PromptOutcome>((resolve) => (this.resolve = resolve));
    if (this.promptPauses) this.lifecycle.move('inactive');
    return outcome;
  }

  answer(answer: PromptAnswer): void {
    if (!['match', 'mismatch', 'cancel'].includes(answer)) {
      throw new TypeError("A prompt is answered with 'match', 'mismatch' or 'cancel'.");
    }
    if (!this.prompt) return;
    if (answer === 'cancel') return this.finish('cancelled');
    const onPasscode = this.prompt.stage === 'passcode';
    // During a lock-out iOS takes no passcode, right or wrong.
    if (onPasscode && this.passcodeLockedForMs > 0) return;
    if (answer === 'mismatch') return onPasscode ? this.missPasscode() : this.missBiometric();
    this.biometricMisses = 0;
    this.passcodeMisses = 0;
    this.finish('success');
  }

  /** Takes the prompt away without making the app active. */
  dismiss(outcome: PromptOutcome = 'cancelled'): void {
    this.resolve?.(outcome);
    this.resolve = null;
    this.prompt = null;
    this.promptReason = null;
  }

  /** Takes the prompt away, and never answers. */
  lose(): void {
    this.resolve = null;
    this.dismiss();
  }

  private finish(outcome: PromptOutcome): void {
    this.dismiss(outcome);
    this.lifecycle.move('active');
  }

  private missBiometric(): void {
    const lockedOut = ++this.biometricMisses >= MISSES_BEFORE_BIOMETRIC_LOCKOUT;
    if (++this.missesThisPrompt >= MISSES_BEFORE_PASSCODE || lockedOut) {
      if (this.biometricsOnly) this.finish('failed');
      else this.prompt = { stage: 'passcode' };
    }
  }

  private missPasscode(): void {
    const step = ++this.passcodeMisses - MISSES_BEFORE_PASSCODE_LOCKOUT;
    const minutes = PASSCODE_LOCKOUT_MINUTES[Math.min(step, PASSCODE_LOCKOUT_MINUTES.length - 1)];
    if (minutes) this.lockedUntil = this.time.continuous + minutes * 60_000;
  }
}
