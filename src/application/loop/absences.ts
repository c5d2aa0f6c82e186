import { inject, injectable } from 'inversify';
import { returnFrom, stayedActive } from '../../domain/presence';
import { isGlance } from '../../domain/rules/absence';
import type { Clock, HostSession } from '../../ports';
import { PORTS } from '../boundary/tokens';
import { Prompter } from '../effects/prompter';
import { DeviceMonitor } from '../state/device-monitor';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { readClock } from '../state/stopwatch';

/** Tells the rules of each departure and return, in order, and of what changed meanwhile. */
@injectable()
export class Absences {
  constructor(
    @inject(PORTS.hostSession) private readonly hostSession: HostSession,
    @inject(PORTS.clock) private readonly clock: Clock,
    @inject(Machine) private readonly machine: Machine,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(DeviceMonitor) private readonly device: DeviceMonitor,
    @inject(Prompter) private readonly prompter: Prompter,
  ) {}

  async report(): Promise<void> {
    const { machine, presence, device } = this;
    for (;;) {
      if (presence.leaving) await machine.execute(presence.leaving);
      if (!presence.now.active) return;
      if (!device.upToDate) await device.report();
      else if (!(await this.judgeOldest())) return;
    }
  }

  /** False when there is none, or it must wait; the app stays covered until it is judged. */
  private async judgeOldest(): Promise<boolean> {
    const { machine, presence } = this;
    const absence = presence.now.unjudged[0];
    if (!absence) return false;
    const back = returnFrom(absence);
    // Even a short pause was a departure, if the prompt turns out to be lost.
    if (back.onlyInactive && this.prompter.mayBeLost) return false;
    if (!isGlance(machine.state.ledger, back)) {
      // The time went on the lock's own prompt, whose answer can come after the return.
      if (back.onlyInactive && this.prompter.answerDue) return false;
      const before = presence.now;
      const signedIn = machine.state.ledger.session.status !== 'signed-out';
      const hostSessionGone = signedIn && !(await this.hostSession.isSignedIn());
      // A locked phone can make the host's token look gone.
      if (hostSessionGone && !(stayedActive(before, presence.now) && presence.userIsHere))
        return false;
      await machine.execute({ type: 'Return', ...back, hostSessionGone });
    }
    presence.markOldestJudged();
    // A clock that stays broken is a fault. Otherwise each prompt's own pause would lock the app again.
    if (!back.away) readClock(this.clock);
    return true;
  }
}
