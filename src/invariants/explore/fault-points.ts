import { canStrike, type Met } from '../rig/faults';
import type { FaultKind, Trap } from '../story';

/** A trap, and the port call that its last fault is meant for. */
export interface Point {
  readonly trap: Trap;
  readonly fault: FaultKind;
  readonly met: Met;
}

const WRITES = /\.(append|prune|setAside|set|delete|erase|signOut|create)$/;
/** These write nothing, but the owner has been asked, or a guess has been tried. */
const CHECKS = /\.(verify|deriveKey|authenticate)$|^protectedStore\.read$/;

/** Each way for `fault` to strike one of `calls`, which are those that follow `first`, if given. */
export function pointsAmong(calls: readonly Met[], fault: FaultKind, first?: Trap): Point[] {
  return calls
    .filter((met) => canStrike(fault, met))
    .map((met, index) => {
      const trap = { fault, call: index + 1 };
      return { trap: first ? { ...first, next: trap } : trap, fault, met };
    })
    .filter(isDistinct);
}

/**
 * A kill leaves only what the calls before it did, so of the kills between two calls that leave a
 * trace, one stands for all. And an error after a call that leaves none is an error in its place.
 */
function isDistinct({ fault, met: { call, firstOfStep } }: Point): boolean {
  if (fault === 'kill-before') return firstOfStep;
  if (fault === 'kill-after' || fault === 'fail-after')
    return WRITES.test(call) || CHECKS.test(call);
  return true;
}

/** Any other kill or failure leaves storage as one of these does, and so has the same recovery. */
export function leavesItsOwnState({ trap, fault, met }: Point): boolean {
  if (fault === 'kill-before' || fault === 'fail-once') return trap.call === 1;
  return (fault === 'kill-after' || fault === 'fail-after') && WRITES.test(met.call);
}
