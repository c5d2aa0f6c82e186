import { inject, injectable } from 'inversify';
import { addsTo, voidsQueuedSignIn } from '../../domain/overtaking';
import type { SignOutTerms } from '../../domain/rules/signing';
import { failure, OK, type IntentResult } from '../api/result';
import { readSignIn, readSignOut } from '../boundary/intent-arguments';
import { nextTask } from '../boundary/next-task';
import type { Settings } from '../boundary/options';
import { SETTINGS } from '../boundary/tokens';
import { succeeds } from '../effects/best-effort';
import { HostSignOut } from '../effects/host-sign-out';
import { Loop } from '../loop/loop';
import type { Turn } from '../loop/turns';
import { Exits, type Closing } from '../state/exits';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { RunState } from '../state/run-state';
import { Signals } from '../state/signals';
import { Journal } from '../storage/journal';
import { accountHash } from '../storage/keyed-hash';
import { OwedSignOut } from '../storage/owed-sign-out';

/** What begins, ends or rescues a session. Unlike taps, these count in the background too. */
@injectable()
export class SessionIntents {
  private sessionsVoided = 0;

  constructor(
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Loop) private readonly loop: Loop,
    @inject(Machine) private readonly machine: Machine,
    @inject(Journal) private readonly journal: Journal,
    @inject(OwedSignOut) private readonly owed: OwedSignOut,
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
        const account = id && accountHash(this.journal.anchor, id);
        return this.machine.execute({ type: 'SignIn', account });
      },
    });
  }

  signOut(options: unknown): Promise<IntentResult> {
    const terms = readSignOut(options, this.settings.reportError);
    // A host may well call signOut() from its own sign-out, which must not start another.
    const underWay = this.signOutUnderWay();
    if (underWay && !addsTo(underWay, terms)) return Promise.resolve(failure('sign-out-pending'));
    const command = { type: 'SignOut', ...terms } as const;
    return this.close(command, () => this.postponeIfHung(command));
  }

  lockNow(): Promise<IntentResult> {
    return this.close({ type: 'LockNow' });
  }

  async retry(): Promise<IntentResult> {
    const wanted = this.runState.fault ? OK : failure('wrong-screen');
    const result = await this.loop.run({ act: () => wanted, reopens: true });
    // The host's sign-out is tried beside the turn, and may have failed again since.
    const { fault } = this.runState;
    return result.ok && fault ? failure('unavailable', fault.message) : result;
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
      this.exits.postpone({ ...command, ...(await this.owed.findInKeychain()), keepMethod: false });
      // Mending a keychain can mean emptying it, and a kill then must not find a session to adopt.
      if (this.runState.fault?.code === 'keychain') await this.keepPostponed();
      await this.journal.startOver(this.exits.postponedSignOut);
      return OK;
    });
  }

  /** The terms of the sign-out that the host is carrying out, if it is. */
  private signOutUnderWay(): SignOutTerms | null {
    const { telling } = this.hostSignOut;
    const { keptForAccount } = this.machine.state.ledger.method;
    const keepMethod = this.exits.postponedSignOut?.keepMethod ?? keptForAccount;
    return telling && { keepMethod, clearData: telling.clearData };
  }

  /**
   * Hides the app at once, and records `command` in its turn. If that turn ends in a fault, the
   * command is postponed until storage opens again, and the host hears of a sign-out regardless.
   */
  private close(command: Closing, beforeReopening?: Turn['beforeReopening']) {
    const signsOut = command.type === 'SignOut';
    return this.loop.run({
      reopens: signsOut,
      beforeReopening,
      act: () => this.machine.execute(command),
      onFault: async () => {
        this.exits.postpone(command);
        if (!signsOut) return;
        const kept = this.keepPostponed();
        this.hostSignOut.runWhileDown();
        await kept;
      },
      end: this.exits.announce(command.type),
    });
  }

  /**
   * A port that hung once is likely to hang again as storage opens, and the sign-out need not wait for
   * that. So it is postponed first, for the opening to record, and the host is told if that is slow.
   */
  private async postponeIfHung(signOut: Closing): Promise<IntentResult | null> {
    const { runState, exits } = this;
    if (!runState.fault?.overdue) return null;
    exits.postpone(signOut);
    void nextTask().then(() => {
      if (exits.postponedSignOut) this.hostSignOut.runWhileDown();
    });
    await this.keepPostponed();
    return OK;
  }

  /** So that it outlives a kill. Data from a newer release is left exactly as it is. */
  private async keepPostponed(): Promise<void> {
    const terms = this.exits.postponedSignOut;
    const cause = this.runState.fault?.code;
    if (!terms || cause === 'newer-format') return;
    await succeeds(
      this.owed.keep(terms, this.journal.headSeq, cause === 'keychain'),
      this.settings,
    );
  }

  private canStartOver(): boolean {
    const { fault } = this.runState;
    return fault !== null && this.journal.canStartOver(fault);
  }
}
