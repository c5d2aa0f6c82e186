import { canStrike, type Met } from '../rig/faults';
import type { FaultKind, Move, Trap } from '../story';
import { KILL } from './moves';

/** A trap, and the port call that its last fault is meant for. */
export interface Point {
  readonly trap: Trap;
  readonly fault: FaultKind;
  readonly met: Met;
  /** What follows the flow. */
  readonly afterwards: readonly Move[];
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
      return { trap: first ? { ...first, next: trap } : trap, fault, met, afterwards: [] };
    })
    .filter(isDistinct)
    .flatMap((point) => (fault === 'hang' ? lateAnswers(point) : point));
}

/** The answer comes before the retry, or once the owner is back in and a launch could trip on it. */
function lateAnswers(point: Point): Point[] {
  const late: Move = { do: 'answerLate' };
  const regain: Move = { do: 'regain', method: 'pin' };
  const relaunch = WRITES.test(point.met.call) ? [KILL] : [];
  return [[late], [regain, late, ...relaunch]].map((afterwards) => ({ ...point, afterwards }));
}

/**
 * A kill leaves only what the calls before it did, so of the kills between two calls that leave a
 * trace, one stands for all. And an error after a call that leaves none is an error in its place.
 * Of the reads of one clock between two waits, the first is struck.
 */
function isDistinct({ fault, met: { call, firstOfStep, repeated } }: Point): boolean {
  if (repeated) return false;
  if (fault === 'kill-before') return firstOfStep;
  if (fault === 'kill-after' || fault === 'fail-after')
    return WRITES.test(call) || CHECKS.test(call);
  return true;
}

/** Points of one kind are the same fault, at the same call, during the same decision. */
export function kindOf({ fault, met: { call, batch, waits }, afterwards }: Point): string {
  const decisive = WRITES.test(call) || CHECKS.test(call);
  // A failure that leaves no trace has the same effect whichever decision came before it.
  return [fault, call, waits && decisive && batch, afterwards.length > 1].join();
}

/** Any other kill or failure leaves storage as one of these does, and so has the same recovery. */
export function leavesItsOwnState({ trap, fault, met }: Point): boolean {
  if (fault === 'kill-before' || fault === 'fail-once') return trap.call === 1;
  return (fault === 'kill-after' || fault === 'fail-after') && WRITES.test(met.call);
}
