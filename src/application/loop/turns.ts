import { inject, injectable } from 'inversify';
import { NOT_YET_SEEN } from '../../domain/presence';
import { toFault } from '../api/fault';
import { failure, type IntentResult } from '../api/result';
import type { Settings } from '../boundary/options';
import { SETTINGS } from '../boundary/tokens';
import { Effects } from '../effects/effects';
import { HostSignOut } from '../effects/host-sign-out';
import { PresenceTracker } from '../state/presence-tracker';
import { RunState } from '../state/run-state';
import { Signals } from '../state/signals';
import { Absences } from './absences';
import { Startup } from './startup';

export interface Turn {
  readonly act: () => IntentResult | Promise<IntentResult>;
  /** Try storage again first, if the lock is unavailable. */
  readonly reopens?: boolean;
  /**
   * Runs while the fault still stands. If it sees to the intent itself, it gives the result, and
   * `act` is skipped.
   */
  readonly beforeReopening?: () => IntentResult | null | Promise<IntentResult | null>;
  /** Runs if the lock is unavailable when the turn is over, whether or not `act` was reached. */
  readonly onFault?: () => Promise<unknown> | null;
  /** Runs last in the turn, whether or not `act` was reached. */
  readonly end?: (result: IntentResult) => void;
}

/**
 * A turn catches up with the outside, acts on one intent, then runs the effects that the new state
 * calls for. Any fault in it leaves the lock unavailable, and so covered.
 */
@injectable()
export class Turns {
  private lastTried = NOT_YET_SEEN;
  private rereading = false;

  constructor(
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Signals) private readonly signals: Signals,
    @inject(RunState) private readonly run: RunState,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(Startup) private readonly startup: Startup,
    @inject(Absences) private readonly absences: Absences,
    @inject(Effects) private readonly effects: Effects,
    @inject(HostSignOut) private readonly hostSignOut: HostSignOut,
  ) {}

  async take(turn: Turn): Promise<IntentResult> {
    const result = this.run.running ? await this.attempt(turn) : failure('not-started');
    if (this.run.fault && turn.onFault) {
      this.signals.changed.raise();
      await turn.onFault()?.catch(() => undefined);
    }
    turn.end?.(result);
    this.signals.changed.raise();
    return result;
  }

  private async attempt({ act, reopens = false, beforeReopening }: Turn): Promise<IntentResult> {
    const { run, presence } = this;
    // Storage that failed on a locked phone may work once the user is back.
    const becameActive =
      this.lastTried.activations !== presence.now.activations ||
      (this.lastTried.doubted !== null && presence.userIsHere);
    if (run.fault && !reopens && !becameActive) return failure('unavailable', run.fault.message);
    try {
      presence.watch();
      this.lastTried = presence.now;
      const seenTo = run.fault && (await beforeReopening?.());
      if (!run.ready) await this.startup.open();
      await this.catchUp();
      const result = seenTo ?? (await act());
      await this.catchUp();
      await this.effects.run();
      this.rereading = false;
      return result;
    } catch (error) {
      return this.halt(error);
    }
  }

  private async catchUp(): Promise<void> {
    await this.startup.confirmNothingOwed();
    await this.absences.report();
    await this.effects.report();
    // An absence may have been waiting for the prompt's answer.
    if (this.presence.now.unjudged.length > 0) await this.absences.report();
  }

  private halt(error: unknown): IntentResult {
    const fault = toFault(error);
    // A conflict says only that the log has moved, so read it again; but once, not for ever.
    const reread = (this.rereading = fault.code === 'conflict' && !this.rereading);
    this.run.halt(fault);
    // iOS often launches an app before it is active, which is nobody's error.
    if (fault.code !== 'not-active') this.settings.reportError(fault);
    if (reread) this.signals.reopen.raise();
    else if (fault.code !== 'host-session') this.hostSignOut.runWhileDown();
    return failure('unavailable', fault.message);
  }
}
