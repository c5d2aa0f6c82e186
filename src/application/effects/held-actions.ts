import { inject, injectable } from 'inversify';
import type { HoldRequest } from '../../domain/rules/host-requests';
import { Cover } from '../state/cover';
import { Machine } from '../state/machine';
import { RunState } from '../state/run-state';
import { Signals } from '../state/signals';

interface Held {
  readonly request: HoldRequest;
  /** The account under which it arrived, if one was named. */
  account: string | undefined;
  /** How far it is through the one sign-in that it may outlast. */
  signIn: 'ahead' | 'awaited' | 'past';
  readonly run: () => void;
  readonly drop: () => void;
}

/** Keeps the host's actions in memory, in order, until the user sees the app. */
@injectable()
export class HeldActions {
  private held: Held[] = [];

  constructor(
    @inject(Machine) private readonly machine: Machine,
    @inject(Cover) private readonly cover: Cover,
    @inject(Signals) private readonly signals: Signals,
    @inject(RunState) runState: RunState,
  ) {
    signals.halted.listen(() => {
      if (!runState.running) this.keepOnly(() => false);
    });
    // Not in `run`: a fault can keep that from ever seeing a short session.
    signals.changed.listen(() => this.followSignIn());
  }

  hold(action: () => unknown, request: HoldRequest): Promise<'ran' | 'dropped'> {
    return new Promise((resolve, reject) => {
      // Not awaited by the loop, so the action is free to call the lock.
      const run = () => {
        new Promise((done) => done(action())).then(() => resolve('ran'), reject);
      };
      this.held.push({
        request,
        account: this.signedInAccount(),
        signIn: request.acrossSignIn ? 'ahead' : 'past',
        run,
        drop: () => resolve('dropped'),
      });
      this.followSignIn();
      this.signals.wake.raise();
    });
  }

  async run(): Promise<void> {
    const { machine } = this;
    const { status, account } = machine.state.ledger.session;
    if (status === 'signed-out') {
      this.keepOnly(({ signIn }) => signIn !== 'past');
      return;
    }
    // One user's link never opens for another.
    this.keepOnly((action) => action.account === undefined || action.account === account);

    if (this.appShows()) await machine.execute({ type: 'ReleaseActions' });
    // An action may itself lock the app; those after it then wait again.
    while (this.held.length > 0 && this.appShows()) this.held.shift()?.run();

    for (const action of this.held.slice(machine.state.ledger.requests.heldActions)) {
      action.account ??= this.signedInAccount();
      await machine.execute({ type: 'HoldAction', ...action.request });
    }
  }

  private followSignIn(): void {
    const { installed, session } = this.machine.state.ledger;
    if (!installed) return;
    const [from, to] =
      session.status === 'signed-out'
        ? (['ahead', 'awaited'] as const)
        : (['awaited', 'past'] as const);
    for (const action of this.held) if (action.signIn === from) action.signIn = to;
  }

  private appShows(): boolean {
    return this.cover.appIsSeen;
  }

  private signedInAccount(): string | undefined {
    const { status, account } = this.machine.state.ledger.session;
    return status === 'signed-out' ? undefined : account;
  }

  private keepOnly(wanted: (action: Held) => boolean): void {
    for (const action of this.held) if (!wanted(action)) action.drop();
    this.held = this.held.filter(wanted);
  }
}
