import { inject, injectable } from 'inversify';
import { stayedActive, type Presence } from '../../domain/presence';
import type { Clock } from '../../ports';
import { Fault, Overdue } from '../api/fault';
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
const WAIT_AFTER_LEAVING_MS = 1_000;

/** A prompt that is on the screen. Its number tells its answer from a late one of an earlier prompt. */
interface Shown {
  readonly number: number;
  readonly openedAt: Presence;
}

/**
 * idle -> open -> answered -> idle, for a prompt whose answer reaches the rules.
 * idle -> open -> withdrawn -> idle, when the state stops asking for it first. The lock cannot
 * close a system prompt, so it waits for that one to go, and drops its answer.
 */
type Phase =
  | { readonly is: 'idle' }
  | ({ readonly is: 'open' | 'withdrawn' } & Shown)
  | { readonly is: 'answered'; readonly result: PromptResult; readonly excuseAbsence: () => void };

const IDLE: Phase = { is: 'idle' };

/** Opens the system prompt that the state asks for: only while active, and one at a time. */
@injectable()
export class Prompter {
  private phase = IDLE;
  private promptsShown = 0;
  private rereading = false;
  /** A prompt that was given up for lost has succeeded after all, so the next get the full deadline. */
  private answersSlowly = false;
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
    signals.promptWithdrawn.listen(() => this.withdraw());
  }

  get onScreen(): boolean {
    return this.phase.is === 'open' || this.phase.is === 'withdrawn';
  }

  /** The rules have yet to hear an answer that could be a proof. */
  get answerDue(): boolean {
    return this.phase.is === 'open' || this.phase.is === 'answered';
  }

  /** Android drops a prompt without a word when the app is left under it, which looks like a pause. */
  get mayBeLost(): boolean {
    const { model } = this.device.facts;
    return this.phase.is === 'open' && model === 'android' && !this.answersSlowly;
  }

  /** For a tap on Unlock: stops waiting for a withdrawn prompt to go. Says whether that was holding up another. */
  hurry(): boolean {
    const blocked = this.phase.is === 'withdrawn' && this.machine.state.dialog.prompt !== null;
    if (blocked) this.phase = IDLE;
    return blocked;
  }

  async run(): Promise<void> {
    const request = this.machine.state.dialog.prompt;
    const due = request !== null && this.mayPrompt();
    this.patience.ensure(due ? this.patienceMs() : null);
    if (!due || this.phase.is !== 'idle') return;
    const prompt = await this.systemPrompt.prepare(request.purpose, this.device.facts.enrolled);
    if (this.mayPrompt()) void this.show(prompt);
  }

  async report(): Promise<void> {
    if (this.patience.rang) this.giveUp();
    // A lock or a sign-out that waits behind this turn withdraws the request, and so the answer.
    if (this.phase.is === 'answered') await this.exits.overtakeSlowWork();
    const { phase } = this;
    if (phase.is !== 'answered') return;
    if (phase.result.outcome === 'missing' && !this.presence.now.active) return;
    if (phase.result.outcome === 'success') phase.excuseAbsence();
    const { result } = phase;
    const told = await this.stepUps.withReceiptKey('device', result.proof, (receiptKey) =>
      this.systemPrompt.report({ receiptKey, ...result }),
    );
    if (told) this.dropAnswer();
  }

  private mayPrompt(): boolean {
    const { userIsHere, hasLeft } = this.presence;
    return userIsHere && !hasLeft && this.device.upToDate && !this.exits.queued.includes('Stop');
  }

  /** An open prompt waits on a person, with no limit, until the app is active again without an answer. */
  private patienceMs(): number | null {
    const { phase } = this;
    if (phase.is === 'idle' || phase.is === 'answered') return null;
    const { activations, departures } = this.presence.now;
    if (phase.is === 'open' && activations === phase.openedAt.activations) return null;
    const leftSince = departures > phase.openedAt.departures;
    return leftSince || this.mayBeLost ? WAIT_AFTER_LEAVING_MS : this.settings.portTimeoutMs;
  }

  private async show(prompt: Prompt): Promise<void> {
    const number = ++this.promptsShown;
    this.phase = { is: 'open', number, openedAt: this.presence.now };
    if (this.device.facts.model === 'android') this.presence.beginPrompt();
    this.receive(number, await prompt(this.stepUps.shown?.reason ?? this.settings.promptReason));
  }

  private receive(number: number, result: PromptResult): void {
    const { phase } = this;
    const isCurrent = 'number' in phase && phase.number === number;
    const wanted = isCurrent && phase.is === 'open';
    // This key will never be registered, and `Eraser` may have struck it off before it was written.
    if (result.newKey && !wanted)
      this.systemPrompt.eraseKey(result.newKey.id).catch(() => undefined);
    if (!wanted) result.proof?.privateKey.fill(0);
    this.answersSlowly ||= !isCurrent && result.outcome === 'success';
    if (!isCurrent) return;
    this.close(result);
    this.signals.wake.raise();
  }

  private giveUp(): void {
    const { phase } = this;
    this.patience.set(null);
    if (phase.is === 'open' && this.mayBeLost) {
      // The rules now hear of a departure and a return, and ask for a new prompt.
      this.phase = IDLE;
      return this.presence.departedAfterAll(phase.openedAt);
    }
    if (phase.is === 'open') this.settings.reportError(new Fault('device', new Overdue()));
    this.close({ outcome: 'error' });
  }

  private close(result: PromptResult): void {
    const { phase } = this;
    if (phase.is === 'withdrawn') this.phase = IDLE;
    if (phase.is !== 'open') return;
    this.presence.endPrompt();
    const excuseAbsence = this.presence.noteProof(phase.openedAt);
    this.phase = this.doubts(result, phase) ? IDLE : { is: 'answered', result, excuseAbsence };
  }

  /** A phone that is being locked can make the key look missing. Such a read is made once more. */
  private doubts({ outcome }: PromptResult, { openedAt }: Shown): boolean {
    const spoilt = outcome === 'missing' && !stayedActive(openedAt, this.presence.now);
    this.rereading = spoilt && !this.rereading;
    return this.rereading;
  }

  private dropAnswer(): void {
    if (this.phase.is !== 'answered') return;
    this.phase.result.proof?.privateKey.fill(0);
    this.phase = IDLE;
  }

  private withdraw(): void {
    const { phase } = this;
    this.dropAnswer();
    if (phase.is !== 'open') return;
    // From here on, a visit to the background is the user leaving, and not this prompt's pause.
    this.presence.endPrompt();
    this.phase = { ...phase, is: 'withdrawn' };
  }
}
