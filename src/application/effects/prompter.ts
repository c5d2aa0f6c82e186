import type { Dialog } from '../../domain/dialog';
import type { PromptOutcome } from '../../domain/vocabulary';
import type { GuardedPorts } from '../boundary/guard-ports';
import type { Settings } from '../boundary/options';
import { toFault } from '../api/fault';
import type { Machine } from '../loop/machine';
import type { Signals } from '../loop/signals';
import type { Status } from '../loop/status';
import type { Surroundings } from '../loop/surroundings';

/** More promise hops than any wrapper around the port plausibly adds. */
const ANSWER_HOPS = 32;

/** Opens the system prompt that the state asks for: only while active, and one at a time. */
export class Prompter {
  private open = false;
  private answer: { request: Dialog['prompt']; outcome: PromptOutcome } | null = null;

  constructor(
    private readonly ports: GuardedPorts,
    private readonly settings: Settings,
    private readonly machine: Machine,
    private readonly surroundings: Surroundings,
    private readonly signals: Signals,
    private readonly status: Status,
  ) {}

  run(): void {
    const request = this.machine.state.dialog.prompt;
    if (!request || this.open || this.answer) return;
    if (!this.surroundings.current || this.status.stopping > 0) return;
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
    await this.surroundings.noteInterruptions();
    this.answer = null;
    // The request may have been withdrawn, and an answer to it must not serve for the next one.
    if (answer.request !== this.machine.state.dialog.prompt) return;
    await this.machine.execute({ type: 'AnswerPrompt', outcome: answer.outcome });
  }

  /** An answer already given is still crossing promises, and nobody is being waited for. */
  async letAnswerArrive(): Promise<void> {
    for (let hop = 0; this.open && hop < ANSWER_HOPS; hop++) await Promise.resolve();
  }

  private async ask(): Promise<PromptOutcome> {
    try {
      const reason = this.status.stepUpReason ?? this.settings.promptReason;
      return await this.ports.systemAuth.authenticate(reason);
    } catch (error) {
      this.settings.report(toFault(error));
      return 'error';
    }
  }
}
