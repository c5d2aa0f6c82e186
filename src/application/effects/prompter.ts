import { inject, injectable } from 'inversify';
import type { Dialog } from '../../domain/dialog';
import type { Presence } from '../../domain/presence';
import type { Clock } from '../../ports';
import { Fault, Overdue, toFault } from '../api/fault';
import type { Settings } from '../boundary/options';
import { PORTS, SETTINGS } from '../boundary/tokens';
import { SystemPrompt, type Prompt, type PromptResult } from '../credentials/system-prompt';
import { Alarm } from '../state/alarm';
import { DeviceMonitor } from '../state/device-monitor';
import { Exits } from '../state/exits';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { Signals } from '../state/signals';
import { StepUps } from './step-ups';

/** The system cancels a prompt when the app leaves, but may say so only as the app returns. */
const ABANDONED_WAIT_MS = 1_000;

interface Shown {
  readonly request: NonNullable<Dialog['prompt']>;
  readonly openedAt: Presence;
  answer?: { readonly result: PromptResult; readonly excuseAbsence: () => void };
}

/** Opens the system prompt that the state asks for: only while active, and one at a time. */
@injectable()
export class Prompter {
  private shown: Shown | null = null;
  private readonly patience: Alarm;

  constructor(
    @inject(PORTS.clock) clock: Clock,
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Machine) private readonly machine: Machine,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(DeviceMonitor) private readonly device: DeviceMonitor,
    @inject(Exits) private readonly exits: Exits,
    @inject(StepUps) private readonly stepUps: StepUps,
    @inject(SystemPrompt) private readonly systemPrompt: SystemPrompt,
    @inject(Signals) private readonly signals: Signals,
  ) {
    this.patience = new Alarm(clock, signals);
  }

  /** A prompt has been opened and has not answered. */
  get waiting(): boolean {
    return this.shown !== null && !this.shown.answer;
  }

  /** The prompt that the state asks for has been opened, so a proof may be on its way. */
  get mayProve(): boolean {
    return this.shown?.request === this.machine.state.dialog.prompt;
  }

  /** Stops waiting for an abandoned prompt to go. Says whether that was holding up another. */
  hurry(): boolean {
    const blocked = this.waiting && !this.mayProve && this.machine.state.dialog.prompt !== null;
    if (blocked) this.forget();
    return blocked;
  }

  async run(): Promise<void> {
    const request = this.machine.state.dialog.prompt;
    // A withdrawn prompt must not excuse the next visit to the background.
    if (this.waiting && !this.mayProve) this.presence.endPrompt();
    const due = request !== null && this.mayPrompt();
    this.patience.ensure(due && this.shown ? this.patienceWith(this.shown) : null);
    if (!due || this.shown) return;
    const prompt = await this.systemPrompt.prepare(request.purpose, this.device.facts.enrolled);
    if (this.mayPrompt()) void this.show(prompt, request);
  }

  async report(): Promise<void> {
    if (this.patience.rang) this.giveUp();
    const answer = this.shown?.answer;
    if (!answer) return;
    await this.exits.overtakeSlowWork();
    // The request may have been withdrawn, and an answer to it must not serve for the next one.
    const wanted = this.mayProve;
    const { outcome } = answer.result;
    if (wanted && outcome === 'missing' && !this.presence.now.active) return;
    this.forget();
    if (!wanted) return;
    if (outcome === 'success') answer.excuseAbsence();
    await this.systemPrompt.report(answer.result);
  }

  private mayPrompt(): boolean {
    const { userIsHere, hasLeft } = this.presence;
    return userIsHere && !hasLeft && this.device.upToDate && !this.exits.queued.includes('Stop');
  }

  /** A prompt that is wanted waits on a person, until the app is active again without an answer. */
  private patienceWith({ openedAt }: Shown): number | null {
    const { activations, departures } = this.presence.now;
    if (this.mayProve && activations === openedAt.activations) return null;
    return departures > openedAt.departures ? ABANDONED_WAIT_MS : this.settings.portTimeoutMs;
  }

  private giveUp(): void {
    const { shown } = this;
    this.patience.set(null);
    if (!shown || shown.answer) return;
    if (this.mayProve) this.settings.reportError(new Fault('device', new Overdue()));
    this.noteAnswer(shown, { outcome: 'error' });
  }

  private async show(prompt: Prompt, request: Shown['request']): Promise<void> {
    const shown: Shown = (this.shown = { request, openedAt: this.presence.now });
    if (this.device.facts.model === 'android') this.presence.expectPause();
    const result = await prompt(this.stepUps.reason ?? this.settings.promptReason).catch(
      (error: unknown): PromptResult => {
        this.settings.reportError(toFault(error));
        return { outcome: 'error' };
      },
    );
    const awaited = this.shown === shown && !shown.answer;
    // The eraser may have been and gone before this item was written.
    if (result.newKey && !(awaited && this.mayProve)) {
      this.systemPrompt.eraseKey(result.newKey.id).catch(() => undefined);
    }
    if (!awaited) return;
    this.noteAnswer(shown, result);
    this.signals.wake.raise();
  }

  private noteAnswer(shown: Shown, result: PromptResult): void {
    this.presence.endPrompt();
    shown.answer = { result, excuseAbsence: this.presence.noteProof(shown.openedAt) };
  }

  private forget(): void {
    this.shown = null;
    this.patience.set(null);
  }
}
