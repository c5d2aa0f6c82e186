import { inject, injectable } from 'inversify';
import type { Reading } from '../../domain/elapsed';
import { within } from '../../domain/presence';
import type { Clock } from '../../ports';
import { PORTS } from '../boundary/tokens';
import { Machine } from './machine';
import { Signals } from './signals';
import { tryReadClock } from './stopwatch';

/** Long enough to read the offer, and too short to have put the phone down and walked off. */
const FRESH_MS = 60_000;

/** Times the backup PIN that an offer to renew biometrics rests on. */
@injectable()
export class LastUnlock {
  private at: Reading | null = null;

  constructor(
    @inject(PORTS.clock) private readonly clock: Clock,
    @inject(Machine) machine: Machine,
    @inject(Signals) signals: Signals,
  ) {
    signals.recorded.listen(({ type }) => {
      if (type !== 'Unlocked') return;
      this.at = machine.state.dialog.renewalOffered ? tryReadClock(clock) : null;
    });
  }

  get isFresh(): boolean {
    return this.at !== null && within(this.at, tryReadClock(this.clock), FRESH_MS);
  }
}
