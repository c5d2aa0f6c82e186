import { inject, injectable } from 'inversify';
import { isUnlocked } from '../../domain/aggregates/session';
import { applyDecision, type LockState } from '../../domain/decision';
import { decide } from '../../domain/decide';
import { hidesApp } from '../../domain/overtaking';
import { absencesAt, returnFrom } from '../../domain/presence';
import { isGlance, isInTime } from '../../domain/rules/absence';
import { screenOf } from '../../domain/view';
import type { Clock } from '../../ports';
import type { Fault } from '../api/fault';
import type { Screen } from '../api/snapshot';
import { PORTS } from '../boundary/tokens';
import { Exits } from './exits';
import { IdleTimer } from './idle-timer';
import { Machine } from './machine';
import { PresenceTracker } from './presence-tracker';
import { RunState } from './run-state';
import { tryReadClock } from './stopwatch';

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
@injectable()
export class Cover {
  constructor(
    @inject(PORTS.clock) private readonly clock: Clock,
    @inject(Machine) private readonly machine: Machine,
    @inject(RunState) private readonly run: RunState,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(Exits) private readonly exits: Exits,
    @inject(IdleTimer) private readonly idleTimer: IdleTimer,
  ) {}

  get showing(): Showing {
    const recorded = this.machine.state;
    const { leaving } = this.presence;
    const state = leaving ? applyDecision(recorded, decide(recorded, leaving)) : recorded;
    const running = this.run.running && !this.exits.queued.includes('Stop');
    const screen = running ? this.screenIn(state) : 'starting';
    const { active } = this.presence.now;
    const signedOut = state.ledger.session.status === 'signed-out' || !!this.exits.postponedSignOut;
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

  get appIsSeen(): boolean {
    return this.presence.userIsHere && this.showing.screen === 'app';
  }

  /** If the user came back this instant, they would need no proof. */
  get unlocked(): boolean {
    const { state, live, signedIn } = this.showing;
    const { ledger } = state;
    if (!live || !signedIn || !isUnlocked(ledger.session) || this.closing()) return false;
    const absences = absencesAt(this.presence.now, tryReadClock(this.clock));
    return absences.every((absence) => isInTime(ledger, returnFrom(absence)));
  }

  private closing(): boolean {
    return hidesApp(this.exits.queued) || this.idleTimer.overdue;
  }

  private screenIn(state: LockState): Screen {
    if (this.run.fault) return 'unavailable';
    if (!this.run.ready) return state.ledger.method.current === 'none' ? 'placeholder' : 'starting';
    const screen = screenOf(state);
    if (screen !== 'app') return screen;
    const { unjudged } = this.presence.now;
    const undecided = unjudged.some((absence) => !isGlance(state.ledger, returnFrom(absence)));
    return undecided || this.closing() ? 'placeholder' : screen;
  }
}
