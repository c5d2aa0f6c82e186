import type { Snapshot } from '../../index';
import type { Instant } from '../model/rules';
import type { Phone } from '../rig/phone';
import { isComparison, isPrompt, type PortCall, type Watcher } from '../rig/watcher';
import type { Action } from '../story';
import type { Whereabouts } from './whereabouts';

interface Moment {
  readonly at: Instant;
  readonly departures: number;
}

/** A PIN is a proof from when it was entered, and a prompt from its answer. */
type Listener = (call: PortCall, at: Instant) => void;

/** Counts right PINs and passed prompts, but none that the app was left in the middle of. */
export class Proofs implements Watcher {
  count = 0;
  private promptOpen = false;
  /** When each check began. */
  private readonly submissions = new Map<Action, Moment>();
  private checks = new WeakMap<PortCall, Moment>();
  private readonly listeners: Listener[] = [];

  constructor(
    private readonly phone: Phone,
    private readonly whereabouts: Whereabouts,
  ) {}

  onProof(listener: Listener): void {
    this.listeners.push(listener);
  }

  launching(): void {
    this.submissions.clear();
    this.checks = new WeakMap();
    this.promptOpen = false;
  }

  shown({ prompting, device }: Snapshot): void {
    // Android stays active under some prompts, so one that was given up on must not bar the next.
    if (!prompting && device.model === 'android') this.promptOpen = false;
  }

  acting(action: Action): void {
    if (action.do === 'submit') this.submissions.set(action, this.now());
  }

  finished(action: Action): void {
    this.submissions.delete(action);
  }

  calling(call: PortCall): void {
    const [submittedAt = this.now()] = this.submissions.values();
    if (isComparison(call)) this.checks.set(call, submittedAt);
    if (!isPrompt(call)) return;

    const { appState } = this.phone.device;
    if (this.promptOpen) this.phone.violate('one-prompt', 'A second prompt was opened.');
    if (appState !== 'active') this.phone.violate('one-prompt', `The app was ${appState}.`);
    if (this.whereabouts.doubted) this.phone.violate('false-active', 'A prompt was opened.');
    this.promptOpen = true;
    this.checks.set(call, this.now());
  }

  answered(call: PortCall, answer: unknown): void {
    const began = this.checks.get(call);
    if (!began) return;
    if (!isComparison(call)) this.promptOpen = false;
    if (call.late || (answer !== true && answer !== 'success')) return;
    if (began.departures !== this.whereabouts.departures) return;
    this.count++;
    for (const listener of this.listeners)
      listener(call, isPrompt(call) ? this.phone.now : began.at);
  }

  private now(): Moment {
    return { at: this.phone.now, departures: this.whereabouts.departures };
  }
}
