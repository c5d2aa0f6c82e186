import type { LogRecord } from '../../internal';
import type { PortCall } from '../harness/observer';
import { isWithin, OFFER_MS } from '../model/rules';
import type { Step } from '../scenario';
import { Check } from './check';
import { ReplayCheck } from './replay';

const ENDS_A_PROOF: LogRecord['type'][] = ['Locked', 'AppLeft', 'SignedOut', 'StepUpEnded'];

/** Whoever holds an open phone must not be able to bind their own face. */
export class RenewalCheck extends Check {
  readonly invariants = {
    // Each new key is held against the real proofs since it was asked for, or in the offer's minute.
    'fresh-renewal': "The device's key is renewed only on a fresh proof, which serves once.",
  };

  private readonly replay = this.harness.find(ReplayCheck);
  private unlockedAt = this.harness.now;
  private fresh = false;
  /** The key being made would replace another, and nothing entitles it to. */
  private unproved = false;

  launching(): void {
    this.fresh = this.unproved = false;
  }

  proved(_: unknown, { name }: PortCall): void {
    this.fresh = name !== 'protectedStore.create';
  }

  acting(step: Step): void {
    const { snapshot, gate, now } = this.harness;
    // In a race, or under a prompt, an earlier request may already have its proof.
    if (step.do !== 'call' || gate || snapshot.prompting || snapshot.screen !== 'app') return;
    const offerStands = snapshot.offersRenewal && isWithin(this.unlockedAt, now, OFFER_MS);
    const asks = step.intent === 'renewDevice' || (step.intent === 'confirmAlert' && !offerStands);
    // Covered, the tap may be void, and leave the offer as it was.
    if (asks && !snapshot.covered) this.fresh = false;
  }

  calling({ name }: PortCall): void {
    if (name !== 'protectedStore.create') return;
    // Unlock Setup chooses a method, which an open session may do.
    const renews = this.replay.latest.deviceKeys.current && !this.harness.snapshot.setup;
    this.unproved = Boolean(renews) && !this.fresh;
    this.fresh = false;
  }

  recorded({ type }: LogRecord): void {
    if (type === 'Unlocked') this.unlockedAt = this.harness.now;
    if (ENDS_A_PROOF.includes(type)) this.fresh = false;
    if (type === 'DeviceKeyRegistered' && this.unproved)
      this.fail('fresh-renewal', 'A new key was registered with no fresh proof.');
  }
}
