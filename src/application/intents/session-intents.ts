import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { inject, injectable } from 'inversify';
import { voidsQueuedSignIn } from '../../domain/overtaking';
import { failure, OK, type IntentResult } from '../api/result';
import { readSignIn, readSignOut } from '../boundary/intent-arguments';
import { nextTask } from '../boundary/next-task';
import type { Settings } from '../boundary/options';
import { SETTINGS } from '../boundary/tokens';
import { HostSignOut } from '../effects/host-sign-out';
import { Loop } from '../loop/loop';
import type { Turn } from '../loop/turns';
import { Exits, type Closing } from '../state/exits';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { RunState } from '../state/run-state';
import { Signals } from '../state/signals';
import { Journal } from '../storage/journal';
import { keyedHash } from '../storage/keyed-hash';

/** What begins, ends or rescues a session. Unlike taps, these count in the background too. */
@injectable()
export class SessionIntents {
  private sessionsVoided = 0;

  constructor(
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Loop) private readonly loop: Loop,
    @inject(Machine) private readonly machine: Machine,
    @inject(Journal) private readonly journal: Journal,
    @inject(RunState) private readonly runState: RunState,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(Exits) private readonly exits: Exits,
    @inject(HostSignOut) private readonly hostSignOut: HostSignOut,
    @inject(Signals) signals: Signals,
  ) {
    signals.recorded.listen(({ type }) => {
      if (voidsQueuedSignIn(type)) this.sessionsVoided++;
    });
  }

  signedIn(options: unknown): Promise<IntentResult> {
    const named = readSignIn(options);
    if (!named.ok) return Promise.resolve(named);
    const id = named.account;
    const { sessionsVoided } = this;
    const { telling } = this.hostSignOut;
    return this.loop.run({
      act: () => {
        if (telling || this.sessionsVoided !== sessionsVoided) return failure('sign-out-pending');
        const signedOut = this.machine.state.ledger.session.status === 'signed-out';
        if (signedOut) this.presence.restartAbsence();
        const key = hexToBytes(this.journal.anchor.sealKey);
        const account = id && bytesToHex(keyedHash(key, 'account', id));
        return this.machine.execute({ type: 'SignIn', account });
      },
    });
  }

  signOut(options: unknown): Promise<IntentResult> {
    const terms = readSignOut(options, this.settings.reportError);
    // A host may well call signOut() from its own sign-out, which must not start another.
    const { telling } = this.hostSignOut;
    if (telling && (telling.clearData || !terms.clearData))
      return Promise.resolve(failure('sign-out-pending'));
    const command = { type: 'SignOut', ...terms } as const;
    return this.close(command, () => this.postponeIfHung(command));
  }

  lockNow(): Promise<IntentResult> {
    return this.close({ type: 'LockNow' });
  }

  retry(): Promise<IntentResult> {
    const result = this.runState.fault ? OK : failure('wrong-screen');
    return this.loop.run({ act: () => result, reopens: true });
  }

  startOver(): Promise<IntentResult> {
    if (!this.canStartOver())
      return Promise.resolve(
        failure('wrong-screen', 'Only stored data that cannot be used is set aside.'),
      );
    const command = { type: 'SignOut' } as const;
    return this.close(command, async () => {
      // Storage may have come back, or a second tap got there first; a sign-out is then enough.
      if (!this.canStartOver()) return this.postponeIfHung(command);
      this.exits.postpone(command);
      await this.journal.startOver();
      return OK;
    });
  }

  /**
   * Hides the app at once, and records `command` in its turn. If that turn ends in a fault, the
   * command is postponed until storage opens again, and the host hears of a sign-out regardless.
   */
  private close(command: Closing, beforeReopening?: Turn['beforeReopening']) {
    const signsOut = command.type === 'SignOut';
    const carriedOut = this.exits.announce(command.type);
    return this.loop.run({
      reopens: signsOut,
      beforeReopening,
      act: () => this.machine.execute(command),
      end: () => {
        carriedOut();
        if (!this.runState.fault) return;
        this.exits.postpone(command);
        if (signsOut) this.hostSignOut.runWhileDown();
      },
    });
  }

  /**
   * A port that hung once is likely to hang again as storage opens, and the host need not wait for
   * that. So the sign-out is left for the opening to record, and the host is told if that is slow.
   */
  private postponeIfHung(signOut: Closing): IntentResult | null {
    if (!this.runState.fault?.overdue) return null;
    this.exits.postpone(signOut);
    void nextTask().then(() => {
      if (this.runState.opening) this.hostSignOut.runWhileDown();
    });
    return OK;
  }

  private canStartOver(): boolean {
    const { fault } = this.runState;
    return fault !== null && this.journal.canStartOver(fault);
  }
}
