import { inject, injectable } from 'inversify';
import type { Command } from '../../domain/commands';
import type { EventType } from '../../domain/events';
import { METHODS, type Method } from '../../domain/vocabulary';
import { Effects } from '../effects/effects';
import { Loop, type Turn } from '../loop/loop';
import { Runtime } from '../loop/runtime';
import { failure, OK, type IntentResult } from '../api/result';
import { PinDesk } from './pin-desk';

/** Recovery is among them because it may adopt either of the others from the log. */
const VOIDS_SIGN_IN: readonly EventType[] = ['SignedOut', 'HostSignOutConfirmed', 'Recovered'];

/** Turns what the user or host asks for into turns of the loop. */
@injectable()
export class Intents {
  private readonly pinDesk: PinDesk;
  private sessionsVoided = 0;

  constructor(
    @inject(Runtime) private readonly runtime: Runtime,
    @inject(Effects) private readonly effects: Effects,
    @inject(Loop) private readonly loop: Loop,
  ) {
    const { ports, machine, presence, surroundings, signals } = runtime;
    this.pinDesk = new PinDesk(ports, machine, presence, surroundings, effects.eraser, signals);
    signals.recorded.listen(({ type }) => {
      if (VOIDS_SIGN_IN.includes(type)) this.sessionsVoided++;
    });
  }

  /** A tap belongs to the visit in which it was made, and is void once the app has been left. */
  tap({ act, end }: Turn): Promise<IntentResult> {
    const { presence } = this.runtime;
    const { departures, away } = presence;
    this.effects.idleTimer.noteActivity();
    const left = () => away || presence.departures !== departures;
    return this.loop.run({ act: () => (left() ? failure('not-active') : act()), end });
  }

  send(command: Command): Promise<IntentResult> {
    return this.tap({ act: () => this.runtime.machine.execute(command) });
  }

  cancel(): Promise<IntentResult> {
    const { machine, status } = this.runtime;
    status.cancelling++;
    return this.tap({
      act: () => machine.execute({ type: 'Cancel' }),
      end: () => status.cancelling--,
    });
  }

  chooseMethod(method: Method): Promise<IntentResult> {
    if (!METHODS.includes(method)) {
      return Promise.resolve(failure('not-allowed', "The method is 'device', 'pin' or 'none'."));
    }
    return this.sendWithPasscode((passcode) => ({ type: 'ChooseMethod', method, passcode }));
  }

  switchToDevice(): Promise<IntentResult> {
    return this.sendWithPasscode((passcode) => ({ type: 'SwitchToDevice', passcode }));
  }

  submitPin(text: unknown): Promise<IntentResult> {
    const { status } = this.runtime;
    if (status.submitting) return Promise.resolve(failure('busy'));
    status.submitting = true;
    const result = this.tap({
      act: () => this.pinDesk.submit(text),
      end: () => (status.submitting = false),
    });
    this.runtime.signals.changed.raise();
    return result;
  }

  /** A sign-in reported before a sign-out has run its course speaks of the session that it ended. */
  signedIn(): Promise<IntentResult> {
    const { sessionsVoided } = this;
    const { tellingHost } = this.runtime.status;
    return this.loop.run({
      act: () => {
        if (tellingHost || this.sessionsVoided !== sessionsVoided)
          return failure('sign-out-pending');
        const signedOut = this.runtime.machine.state.ledger.session.status === 'signed-out';
        if (signedOut) this.runtime.presence.restartAbsence();
        return this.runtime.machine.execute({ type: 'SignIn' });
      },
    });
  }

  retry(): Promise<IntentResult> {
    const result = this.runtime.status.fault ? OK : failure('wrong-screen');
    return this.loop.run({ act: () => result, reopens: true });
  }

  /** Hides the app at once. If storage is down the request is kept, and a sign-out still happens. */
  close(type: 'SignOut' | 'LockNow'): Promise<IntentResult> {
    const { status } = this.runtime;
    // A host may well call signOut() from its own sign-out, which must not start another.
    if (type === 'SignOut' && status.tellingHost)
      return Promise.resolve(failure('sign-out-pending'));
    status.closing++;
    const result = this.loop.run({
      act: () => this.runtime.machine.execute({ type }),
      reopens: type === 'SignOut',
      end: () => {
        status.closing--;
        if (!status.fault) return;
        status.owed.add(type);
        if (type === 'SignOut') this.effects.hostSignOut.runWhileDown();
      },
    });
    this.runtime.signals.changed.raise();
    return result;
  }

  private sendWithPasscode(command: (passcode: boolean) => Command): Promise<IntentResult> {
    return this.tap({
      act: async () => {
        const { passcode } = await this.runtime.surroundings.readDevice();
        if (this.runtime.presence.absent) return failure('not-active');
        return this.runtime.machine.execute(command(passcode));
      },
    });
  }
}
