import type { ActionSource } from '../../domain/vocabulary';
import { needs } from '../boundary/needs';
import { Cover } from '../state/cover';
import { Machine } from '../state/machine';
import { RunState } from '../state/run-state';
import { Signals } from '../state/signals';

interface Held {
  readonly source: ActionSource;
  readonly run: () => void;
  readonly drop: () => void;
}

/** Keeps the host's actions in memory, in order, until the app is uncovered. */
@needs(Machine, Cover, Signals, RunState)
export class HeldActions {
  private readonly held: Held[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly cover: Cover,
    private readonly signals: Signals,
    run: RunState,
  ) {
    signals.halted.listen(() => {
      if (!run.running) this.dropAll();
    });
  }

  hold(action: () => unknown, source: ActionSource): Promise<'ran' | 'dropped'> {
    return new Promise((resolve, reject) => {
      // Not awaited by the loop, so the action is free to call the lock.
      const run = () => {
        new Promise((done) => done(action())).then(() => resolve('ran'), reject);
      };
      this.held.push({ source, run, drop: () => resolve('dropped') });
      this.signals.wake.raise();
    });
  }

  async run(): Promise<void> {
    const { machine, held } = this;
    if (machine.state.ledger.session.status === 'signed-out') {
      this.dropAll();
      return;
    }

    if (this.appShows()) await machine.execute({ type: 'ReleaseActions' });
    // An action may itself lock the app; those after it then wait again.
    while (held.length > 0 && this.appShows()) held.shift()?.run();

    for (const { source } of held.slice(machine.state.ledger.requests.heldActions)) {
      await machine.execute({ type: 'HoldAction', source });
    }
  }

  private appShows(): boolean {
    return this.cover.appShows;
  }

  private dropAll(): void {
    for (const action of this.held.splice(0)) action.drop();
  }
}
