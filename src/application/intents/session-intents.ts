import { voidsQueuedSignIn } from '../../domain/overtaking';
import { failure, OK, type IntentResult } from '../api/result';
import { needs } from '../boundary/needs';
import { HostSignOut } from '../effects/host-sign-out';
import { Loop } from '../loop/loop';
import { Exits, type Closing } from '../state/exits';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { RunState } from '../state/run-state';
import { Signals } from '../state/signals';

/** What begins, ends or rescues a session. Unlike taps, these count in the background too. */
@needs(Loop, Machine, RunState, PresenceTracker, Exits, HostSignOut, Signals)
export class SessionIntents {
  private sessionsVoided = 0;

  constructor(
    private readonly loop: Loop,
    private readonly machine: Machine,
    private readonly run: RunState,
    private readonly presence: PresenceTracker,
    private readonly exits: Exits,
    private readonly hostSignOut: HostSignOut,
    signals: Signals,
  ) {
    signals.recorded.listen(({ type }) => {
      if (voidsQueuedSignIn(type)) this.sessionsVoided++;
    });
  }

  signedIn(): Promise<IntentResult> {
    const { sessionsVoided } = this;
    const { telling } = this.hostSignOut;
    return this.loop.run({
      act: () => {
        if (telling || this.sessionsVoided !== sessionsVoided) return failure('sign-out-pending');
        const signedOut = this.machine.state.ledger.session.status === 'signed-out';
        if (signedOut) this.presence.restartAbsence();
        return this.machine.execute({ type: 'SignIn' });
      },
    });
  }

  retry(): Promise<IntentResult> {
    const result = this.run.fault ? OK : failure('wrong-screen');
    return this.loop.run({ act: () => result, reopens: true });
  }

  /** Hides the app at once. If storage is down the request is kept, and a sign-out still happens. */
  close(command: Closing): Promise<IntentResult> {
    const signsOut = command.type === 'SignOut';
    // A host may well call signOut() from its own sign-out, which must not start another.
    if (signsOut && this.hostSignOut.telling) return Promise.resolve(failure('sign-out-pending'));
    const carriedOut = this.exits.announce(command.type);
    return this.loop.run({
      act: () => this.machine.execute(command),
      reopens: signsOut,
      end: () => {
        carriedOut();
        if (!this.run.fault) return;
        this.exits.postpone(command);
        if (signsOut) this.hostSignOut.runWhileDown();
      },
    });
  }
}
