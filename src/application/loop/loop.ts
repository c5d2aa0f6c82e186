import { inject, injectable } from 'inversify';
import { failure, OK, type IntentResult } from '../api/result';
import { nextTask } from '../boundary/next-task';
import { HostSignOut } from '../effects/host-sign-out';
import { Prompter } from '../effects/prompter';
import { Exits } from '../state/exits';
import { Mailbox } from '../state/mailbox';
import { PresenceTracker } from '../state/presence-tracker';
import { RunState } from '../state/run-state';
import { Signals } from '../state/signals';
import { Turns, type Turn } from './turns';

const succeed = () => OK;

/** Queues turns, so that the lock does one thing at a time. */
@injectable()
export class Loop {
  private wakeQueued = false;

  constructor(
    @inject(Mailbox) private readonly mailbox: Mailbox,
    @inject(Turns) private readonly turns: Turns,
    @inject(RunState) private readonly runState: RunState,
    @inject(Exits) private readonly exits: Exits,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(HostSignOut) private readonly hostSignOut: HostSignOut,
    @inject(Prompter) private readonly prompter: Prompter,
    @inject(Signals) signals: Signals,
  ) {
    signals.wake.listen(() => this.wake());
    signals.reopen.listen(
      () => void mailbox.post(() => turns.take({ act: succeed, reopens: true })),
    );
  }

  start(): Promise<IntentResult> {
    return this.post(async () => {
      if (this.runState.running) return failure('wrong-screen', 'The lock is already running.');
      this.runState.beginOpening();
      return this.turns.take({ act: succeed });
    });
  }

  stop(): Promise<IntentResult> {
    const carriedOut = this.exits.announce('Stop');
    return this.mailbox.post(() => {
      const result = this.runState.running ? OK : failure('not-started');
      this.presence.unwatch();
      this.runState.halt('stopped');
      carriedOut();
      return Promise.resolve(result);
    });
  }

  run(turn: Turn): Promise<IntentResult> {
    return this.post(() => this.turns.take(turn));
  }

  async settled(): Promise<void> {
    do {
      await this.mailbox.drained();
      // An answer already given may still be on its way, and then nobody is being waited for.
      if (this.prompter.onScreen) await nextTask();
    } while (!this.mailbox.idle);
  }

  /**
   * Only the turn that told the host to sign out waits for it. If others did, a host that calls the
   * lock from its own sign-out would wait on itself.
   */
  private async post(task: () => Promise<IntentResult>): Promise<IntentResult> {
    const [result, toldHost] = await this.mailbox.post(async () => {
      const before = this.hostSignOut.timesTold;
      return [await task(), this.hostSignOut.timesTold !== before] as const;
    });
    if (toldHost) await this.mailbox.drained();
    return result;
  }

  private wake(): void {
    if (this.wakeQueued) return;
    this.wakeQueued = true;
    void this.mailbox.post(() => {
      this.wakeQueued = false;
      return this.turns.take({ act: succeed });
    });
  }
}
