import type { HoldRequest } from '../../domain/rules/host-requests';
import { needs } from '../boundary/needs';
import { Cover } from '../state/cover';
import { Machine } from '../state/machine';
import { RunState } from '../state/run-state';
import { Signals } from '../state/signals';

interface Held {
  readonly request: HoldRequest;
  /** The account under which it arrived, if one was named. */
  account: string | undefined;
  readonly run: () => void;
  readonly drop: () => void;
}

/** Keeps the host's actions in memory, in order, until the user sees the app. */
@needs(Machine, Cover, Signals, RunState)
export class HeldActions {
  private held: Held[] = [];
  /** Those that have outlasted their one sign-in. */
  private readonly carriedOver = new WeakSet<Held>();

  constructor(
    private readonly machine: Machine,
    private readonly cover: Cover,
    private readonly signals: Signals,
    runState: RunState,
  ) {
    signals.halted.listen(() => {
      if (!runState.running) this.keepOnly(() => false);
    });
    signals.recorded.listen((event) => {
      if (event.type === 'SignedIn') this.carryInto(event.account);
    });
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
        run,
        drop: () => resolve('dropped'),
      });
      this.signals.wake.raise();
    });
  }

  async run(): Promise<void> {
    const { machine } = this;
    if (machine.state.ledger.session.status === 'signed-out') {
      this.keepOnly((each) => this.mayOutlastSignIn(each));
      return;
    }

    if (this.appShows()) await machine.execute({ type: 'ReleaseActions' });
    // An action may itself lock the app; those after it then wait again.
    while (this.held.length > 0 && this.appShows()) this.held.shift()?.run();

    for (const action of this.held.slice(machine.state.ledger.requests.heldActions)) {
      action.account ??= this.signedInAccount();
      await machine.execute({ type: 'HoldAction', ...action.request });
    }
  }

  private appShows(): boolean {
    return this.cover.appIsSeen;
  }

  private signedInAccount(): string | undefined {
    const { status, account } = this.machine.state.ledger.session;
    return status === 'signed-out' ? undefined : account;
  }

  private mayOutlastSignIn(action: Held): boolean {
    return action.request.acrossSignIn === true && !this.carriedOver.has(action);
  }

  /** One user's link never opens for another. */
  private carryInto(account: string | undefined): void {
    this.keepOnly((each) => each.account === undefined || each.account === account);
    for (const action of this.held) this.carriedOver.add(action);
  }

  private keepOnly(wanted: (action: Held) => boolean): void {
    for (const action of this.held) if (!wanted(action)) action.drop();
    this.held = this.held.filter(wanted);
  }
}
