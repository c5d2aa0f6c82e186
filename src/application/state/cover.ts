import { applyDecision, type LockState } from '../../domain/decision';
import { decide } from '../../domain/decide';
import { hidesApp } from '../../domain/overtaking';
import { screenOf } from '../../domain/view';
import type { Fault } from '../api/fault';
import type { Screen } from '../api/snapshot';
import { needs } from '../boundary/needs';
import { Exits } from './exits';
import { Machine } from './machine';
import { PresenceTracker } from './presence-tracker';
import { RunState } from './run-state';

export interface Showing {
  /** The state as the rules will have it, once what has already happened is written. */
  readonly state: LockState;
  readonly screen: Screen;
  readonly covered: boolean;
  readonly active: boolean;
  /** The lock is running on open storage. */
  readonly live: boolean;
  readonly fault: Fault | null;
  readonly signedIn: boolean;
}

/** Says what shows at this instant. Whatever hides the app does so without waiting for a write. */
@needs(Machine, RunState, PresenceTracker, Exits)
export class Cover {
  constructor(
    private readonly machine: Machine,
    private readonly run: RunState,
    private readonly presence: PresenceTracker,
    private readonly exits: Exits,
  ) {}

  get showing(): Showing {
    const recorded = this.machine.state;
    const state = this.presence.hasLeft
      ? applyDecision(recorded, decide(recorded, { type: 'Leave' }))
      : recorded;
    const running = this.run.running && !this.exits.queued.includes('Stop');
    const screen = running ? this.screenIn(state) : 'starting';
    const { active } = this.presence.now;
    const signedOut = state.ledger.session.status === 'signed-out' || this.exits.signOutPostponed;
    return {
      state,
      screen,
      covered: !active || (screen !== 'app' && screen !== 'sign-in'),
      active,
      live: running && this.run.ready,
      fault: running ? this.run.fault : null,
      signedIn: running && !signedOut,
    };
  }

  get appShows(): boolean {
    const { screen, covered } = this.showing;
    return screen === 'app' && !covered;
  }

  private screenIn(state: LockState): Screen {
    if (this.run.fault) return 'unavailable';
    if (!this.run.ready) return state.ledger.method.current === 'none' ? 'placeholder' : 'starting';
    const screen = screenOf(state);
    return screen === 'app' && hidesApp(this.exits.queued) ? 'placeholder' : screen;
  }
}
