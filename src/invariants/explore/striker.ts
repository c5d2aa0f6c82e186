import type { State } from '../model/state';
import type { Guide } from '../play/outcome';
import { isFollowed } from '../play/referee';
import type { Phone } from '../rig/phone';
import type { Move, Trap } from '../story';
import type { Point } from './fault-points';
import type { Flow } from './flow';

const RECOVER: Move = { do: 'recover' };
/** Keeps a failing story short enough to shrink. */
const MOST_POINTS = 40;

/** The flow's own moves, and what has to follow them for `trap` to have its effect. */
export function struckBy(trap: Trap, { during }: Flow): readonly Move[] {
  return trap.next ? [...during, RECOVER] : during;
}

/**
 * Strikes a flow at one point after another on the same phone, for as long as the owner's way back
 * in leads to where the flow begins. Setting a phone up costs more than most flows do.
 */
export class Striker implements Guide {
  struck = 0;
  private current: readonly Move[] = [];
  private following = true;
  private script: Generator<readonly Move[], null> | null = null;

  /** Takes from `queue` each point that it deals with. */
  constructor(
    private readonly flow: Flow,
    private readonly queue: Point[],
  ) {}

  next(state: State | null, phone: Phone): readonly Move[] | null {
    this.following = state !== null;
    return (this.script ??= this.strikeInTurn(phone)).next().value;
  }

  shortcut(): readonly Move[] {
    return [...(this.flow.before ?? []), ...this.current];
  }

  private *strikeInTurn(phone: Phone): Generator<readonly Move[], null> {
    const { flow, queue } = this;
    const { faults } = phone;
    const scene = () => JSON.stringify([phone.snapshot, phone.options]);
    const [start, method] = [scene(), phone.snapshot.method ?? 'pin'];

    for (let count = 0, point = queue[0]; point && count < MOST_POINTS; count++, point = queue[0]) {
      if (count > 0) {
        if (!this.following && isFollowed(point.fault, point.met.call)) break;
        yield [{ do: 'regain', method }, ...(flow.before ?? [])];
        if (scene() !== start) break;
      }
      const expected = faults.strikes.length + (point.trap.next ? 2 : 1);
      yield (this.current = [
        { do: 'arm', trap: point.trap },
        ...struckBy(point.trap, flow),
        ...point.afterwards,
      ]);
      const hit = faults.strikes[expected - 1]?.call === point.met.call;
      // Its history has made this phone differ unseen, so the point gets a new one.
      if (!hit && count > 0) break;
      if (hit) this.struck++;
      strikeOff(queue, faults.calledBrokenPort);
    }
    return null;
  }
}

/** Drops the first point. A port that failed for good and was not called again also failed once. */
export function strikeOff(queue: Point[], calledBrokenPort: boolean): void {
  const done = queue.shift();
  if (done?.fault !== 'fail-for-good' || calledBrokenPort) return;
  const twin = queue.findIndex(({ fault, met }) => fault === 'fail-once' && met === done.met);
  if (twin >= 0) queue.splice(twin, 1);
}
