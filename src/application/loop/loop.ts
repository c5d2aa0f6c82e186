import { inject, injectable } from 'inversify';
import { Effects } from '../effects/effects';
import { toFault } from '../api/fault';
import { failure, OK, type IntentResult } from '../api/result';
import { Runtime } from './runtime';
import { Startup } from './startup';

export interface Turn {
  readonly act: () => IntentResult | Promise<IntentResult>;
  /** Try storage again first, if the lock is unavailable. */
  readonly reopens?: boolean;
  /** Runs last in the turn, whether or not `act` was reached. */
  readonly end?: (result: IntentResult) => void;
}

const succeed = () => OK;

/**
 * The one loop. Each turn catches up with the outside, acts on one intent, then runs the effects
 * that the new state calls for. Any fault in it leaves the lock unavailable, and so covered.
 */
@injectable()
export class Loop {
  private readonly startup: Startup;
  private wakeQueued = false;
  private triedAtActivation = 0;

  constructor(
    @inject(Runtime) private readonly runtime: Runtime,
    @inject(Effects) private readonly effects: Effects,
  ) {
    this.startup = new Startup(runtime);
    runtime.signals.wake.listen(() => this.wake());
  }

  start(): Promise<IntentResult> {
    return this.post(async () => {
      if (this.runtime.status.running)
        return failure('wrong-screen', 'The lock is already running.');
      this.runtime.status.running = true;
      this.startup.launched = false;
      return this.take({ act: succeed });
    });
  }

  stop(): Promise<IntentResult> {
    const { status } = this.runtime;
    status.stopping++;
    this.runtime.signals.changed.raise();
    return this.runtime.mailbox.post(() => {
      const result = status.running ? OK : failure('not-started');
      Object.assign(status, { running: false, ready: false, fault: null });
      status.stopping--;
      this.runtime.presence.unwatch();
      this.runtime.signals.halted.raise();
      return Promise.resolve(result);
    });
  }

  run(turn: Turn): Promise<IntentResult> {
    return this.post(() => this.take(turn));
  }

  async settled(): Promise<void> {
    do {
      await this.runtime.mailbox.drained();
      await this.effects.prompter.letAnswerArrive();
    } while (!this.runtime.mailbox.idle);
  }

  /**
   * Only the turn that told the host to sign out waits for it. If others did, a host that calls the
   * lock from its own sign-out would wait on itself.
   */
  private async post(task: () => Promise<IntentResult>): Promise<IntentResult> {
    const { hostSignOut } = this.effects;
    const [result, toldHost] = await this.runtime.mailbox.post(async () => {
      const before = hostSignOut.calls;
      return [await task(), hostSignOut.calls !== before] as const;
    });
    if (toldHost) await this.runtime.mailbox.drained();
    return result;
  }

  private wake(reopens = false): void {
    if (this.wakeQueued && !reopens) return;
    this.wakeQueued = true;
    void this.runtime.mailbox.post(() => {
      this.wakeQueued = false;
      return this.take({ act: succeed, reopens });
    });
  }

  private async take(turn: Turn): Promise<IntentResult> {
    const result = this.runtime.status.running ? await this.attempt(turn) : failure('not-started');
    turn.end?.(result);
    this.runtime.signals.changed.raise();
    return result;
  }

  private async attempt({ act, reopens = false }: Turn): Promise<IntentResult> {
    const { status, presence } = this.runtime;
    const becameActive = this.triedAtActivation !== presence.activations;
    if (status.fault && !reopens && !becameActive) {
      return failure('unavailable', status.fault.message);
    }
    try {
      presence.watch();
      this.triedAtActivation = presence.activations;
      if (!status.ready) await this.open();
      await this.catchUp();
      const result = await act();
      await this.catchUp();
      await this.effects.run();
      return result;
    } catch (error) {
      return this.halt(error);
    }
  }

  private async open(): Promise<void> {
    this.runtime.status.fault = null;
    this.runtime.signals.changed.raise();
    await this.startup.open();
    this.runtime.status.ready = true;
  }

  private async catchUp(): Promise<void> {
    await this.runtime.surroundings.catchUp();
    await this.effects.report();
  }

  private halt(error: unknown): IntentResult {
    const fault = toFault(error);
    // A conflict says only that the log has moved, so read it again; but once, not for ever.
    const reread = fault.code === 'conflict' && this.runtime.status.ready;
    Object.assign(this.runtime.status, { ready: false, fault });
    this.runtime.signals.halted.raise();
    // iOS often launches an app before it is active, which is nobody's error.
    if (fault.code !== 'not-active') this.runtime.settings.report(fault);
    if (reread) this.wake(true);
    else if (fault.code !== 'host-session') this.effects.hostSignOut.runWhileDown();
    return failure('unavailable', fault.message);
  }
}
