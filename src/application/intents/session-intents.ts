import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { inject, injectable } from 'inversify';
import { voidsQueuedSignIn } from '../../domain/overtaking';
import { member } from '../../format/canonical';
import { failure, OK, type IntentResult } from '../api/result';
import { nextTask } from '../boundary/next-task';
import type { Settings } from '../boundary/options';
import { SETTINGS } from '../boundary/tokens';
import { HostSignOut } from '../effects/host-sign-out';
import { Loop } from '../loop/loop';
import { Exits, type Closing } from '../state/exits';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { RunState } from '../state/run-state';
import { Signals } from '../state/signals';
import { Journal } from '../storage/journal';
import { keyedHash } from '../storage/keyed-hash';

/**
 * What begins, ends or rescues a session. Unlike taps, these count in the background too. Hosts
 * pass two of them straight to `onPress`, so an argument's other fields are ignored.
 */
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
    const id = member(options, 'account');
    if (id !== undefined && (typeof id !== 'string' || id === '')) {
      return Promise.resolve(
        failure('invalid-argument', 'signedIn: account must be text that is not empty.'),
      );
    }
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
    const keepMethod = this.flag(options, 'keepMethod');
    const clearData = this.flag(options, 'clearData');
    // A host may well call signOut() from its own sign-out, which must not start another.
    const { telling } = this.hostSignOut;
    if (telling && (telling.clearData || !clearData))
      return Promise.resolve(failure('sign-out-pending'));
    return this.close({ type: 'SignOut', keepMethod, clearData });
  }

  lockNow(): Promise<IntentResult> {
    return this.close({ type: 'LockNow' });
  }

  retry(): Promise<IntentResult> {
    const result = this.runState.fault ? OK : failure('wrong-screen');
    return this.loop.run({ act: () => result, reopens: true });
  }

  startOver(): Promise<IntentResult> {
    const possible = () => {
      const { fault } = this.runState;
      return fault !== null && this.journal.canStartOver(fault);
    };
    if (!possible())
      return Promise.resolve(
        failure('wrong-screen', 'Only stored data that cannot be used is set aside.'),
      );
    // Storage may come back, or a second tap may get there first; a sign-out is then enough.
    return this.close({ type: 'SignOut' }, async () => {
      if (!possible()) return;
      this.exits.postpone({ type: 'SignOut' });
      await this.journal.startOver();
    });
  }

  /** Hides the app at once. If storage is down the request is kept, and a sign-out still happens. */
  private close(command: Closing, prepare?: () => Promise<void>): Promise<IntentResult> {
    const { exits, runState } = this;
    const signsOut = command.type === 'SignOut';
    const carriedOut = exits.announce(command.type);
    let recordedOnOpening = false;
    const keepForLater = () => {
      exits.postpone(command);
      if (signsOut) this.hostSignOut.runWhileDown();
    };
    return this.loop.run({
      reopens: signsOut,
      beforeReopening: async () => {
        // A port that hung once is likely to hang again, and the host need not wait for that.
        if (signsOut && runState.fault?.overdue) {
          void nextTask().then(() => {
            if (runState.opening && exits.queued.includes('SignOut')) keepForLater();
            recordedOnOpening ||= exits.signOutPostponed;
          });
        }
        await prepare?.();
        recordedOnOpening ||= prepare !== undefined && exits.signOutPostponed;
      },
      act: () => (recordedOnOpening ? OK : this.machine.execute(command)),
      end: () => {
        carriedOut();
        if (runState.fault) keepForLater();
      },
    });
  }

  /** A sign-out goes ahead whatever it is given. */
  private flag(options: unknown, name: 'keepMethod' | 'clearData'): boolean {
    const value = member(options, name);
    if (value !== undefined && typeof value !== 'boolean') {
      this.settings.reportError(new TypeError(`signOut: ${name} must be true or false.`));
    }
    return value === true;
  }
}
