import type { Dialog } from '../../domain/dialog';
import type { PromptOutcome } from '../../domain/vocabulary';
import type { SystemAuth } from '../../ports';
import { toFault } from '../api/fault';
import { needs } from '../boundary/needs';
import type { Settings } from '../boundary/options';
import { PORTS, SETTINGS } from '../boundary/tokens';
import { DeviceMonitor } from '../state/device-monitor';
import { Exits } from '../state/exits';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { Signals } from '../state/signals';
import { StepUps } from './step-ups';

/** Opens the system prompt that the state asks for: only while active, and one at a time. */
@needs(PORTS.systemAuth, SETTINGS, Machine, PresenceTracker, DeviceMonitor, Exits, StepUps, Signals)
export class Prompter {
  private open = false;
  private answer: { request: Dialog['prompt']; outcome: PromptOutcome } | null = null;

  constructor(
    private readonly systemAuth: SystemAuth,
    private readonly settings: Settings,
    private readonly machine: Machine,
    private readonly presence: PresenceTracker,
    private readonly device: DeviceMonitor,
    private readonly exits: Exits,
    private readonly stepUps: StepUps,
    private readonly signals: Signals,
  ) {}

  get waiting(): boolean {
    return this.open;
  }

  run(): void {
    const request = this.machine.state.dialog.prompt;
    if (!request || this.open || this.answer) return;
    if (!this.mayPrompt()) return;
    this.open = true;
    void this.ask().then((outcome) => {
      this.open = false;
      this.answer = { request, outcome };
      this.signals.wake.raise();
    });
  }

  async report(): Promise<void> {
    const { answer } = this;
    if (!answer) return;
    await this.exits.overtakeSlowWork();
    this.answer = null;
    // The request may have been withdrawn, and an answer to it must not serve for the next one.
    if (answer.request !== this.machine.state.dialog.prompt) return;
    await this.machine.execute({ type: 'AnswerPrompt', outcome: answer.outcome });
  }

  private mayPrompt(): boolean {
    const { now, hasLeft } = this.presence;
    return now.active && !hasLeft && this.device.upToDate && !this.exits.queued.includes('Stop');
  }

  private async ask(): Promise<PromptOutcome> {
    try {
      const reason = this.stepUps.reason ?? this.settings.promptReason;
      return await this.systemAuth.authenticate(reason);
    } catch (error) {
      this.settings.report(toFault(error));
      return 'error';
    }
  }
}
