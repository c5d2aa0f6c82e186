import { canInject, type CallSite } from '../../harness/fault-injector';
import { arm, COPE, KILL, RECOVER, regain } from '../../scenario';
import type { Command, FaultKind, FaultPlan, Scenario } from '../../scenario';

/** Is never reached, and so lists the calls that there are. */
export const NO_FAULT: FaultPlan = { fault: 'fail-once', call: Number.MAX_SAFE_INTEGER };

/** Marks where a scenario's faults begin. Without it, they begin with the very first launch. */
export const INJECT = arm(NO_FAULT);

/** The commands that lead up to `INJECT`, or null if there is none. */
export function leadUp({ steps }: Scenario): readonly Command[] | null {
  return steps.includes(INJECT) ? steps.slice(0, steps.indexOf(INJECT)) : null;
}

/** The commands that `plan` is injected into. A second fault needs a recovery to fall in. */
export function underFault({ steps }: Scenario, plan: FaultPlan): readonly Command[] {
  return [...steps.slice(steps.indexOf(INJECT) + 1), ...(plan.next ? [RECOVER] : [])];
}

export function withFault(scenario: Scenario, plan: FaultPlan): Scenario {
  const [before, steps] = [leadUp(scenario), underFault(scenario, plan)];
  return before
    ? { ...scenario, steps: [...before, arm(plan), ...steps] }
    : { ...scenario, trap: plan, steps };
}

/** A fault plan, and the port call that its last fault is meant for. */
export interface FaultPoint {
  readonly plan: FaultPlan;
  readonly fault: FaultKind;
  readonly site: CallSite;
  /** What follows the scenario. */
  readonly afterwards: readonly Command[];
}

const WRITES = /\.(append|prune|setAside|set|delete|erase|signOut|create)$/;
/** These write nothing, but the owner has been asked, or a guess has been tried. */
const CHECKS = /\.(verify|deriveKey|authenticate)$|^protectedStore\.read$/;
const leavesTrace = (call: string) => WRITES.test(call) || CHECKS.test(call);

/**
 * Each way to inject `fault` at one of `calls`, which are those that follow `first`, if given. Any
 * call can fail: once, until mended, or for good. An asynchronous one can also hang, or have the app
 * left during it. The clock gets no fault while it times a call's deadline.
 */
export function pointsAmong(
  calls: readonly CallSite[],
  fault: FaultKind,
  first?: FaultPlan,
): FaultPoint[] {
  return calls
    .filter((site) => canInject(fault, site))
    .map((site, index) => {
      const plan = { fault, call: index + 1 };
      return { plan: first ? { ...first, next: plan } : plan, fault, site, afterwards: [] };
    })
    .filter(isDistinct)
    .flatMap((point) => (fault === 'hang' ? lateAnswers(point) : [point, ...leftBroken(point)]));
}

/** The port is never mended. Coping may cost the session, so it is a point of its own. */
function leftBroken(point: FaultPoint): FaultPoint[] {
  const wanted = point.fault === 'fail-for-good' && !point.plan.next;
  return wanted ? [{ ...point, afterwards: [COPE] }] : [];
}

/** The answer comes before the retry, or once the owner is back in and a launch could trip on it. */
function lateAnswers(point: FaultPoint): FaultPoint[] {
  const late: Command = { do: 'answerLate' };
  const relaunch = WRITES.test(point.site.call) ? [KILL] : [];
  return [[late], [regain('pin'), late, ...relaunch]].map((afterwards) => ({
    ...point,
    afterwards,
  }));
}

/**
 * A kill leaves only what the calls before it did, so of the kills between two calls that leave a
 * trace, one stands for all. And an error after a call that leaves none is an error in its place.
 * Of the reads of one clock between two waits, the first stands for all.
 */
function isDistinct({ fault, site: { call, firstOfStep, repeated } }: FaultPoint): boolean {
  if (repeated) return false;
  if (fault === 'kill-before') return firstOfStep;
  if (fault === 'kill-after' || fault === 'fail-after') return leavesTrace(call);
  return true;
}

/** Points of one kind are the same fault, at the same call, during the same decision. */
function kindOf({ fault, site: { call, batch, waits }, afterwards }: FaultPoint): string {
  if (afterwards.includes(COPE)) return [fault, call, 'left broken'].join();
  // A failure that leaves no trace has the same effect whichever decision came before it.
  return [fault, call, waits && leavesTrace(call) && batch, afterwards.length > 1].join();
}

/** A filter that passes only the first point of each kind. */
export function firstOfEachKind(): (point: FaultPoint) => boolean {
  const met = new Set<string>();
  return (point) => met.size < met.add(kindOf(point)).size;
}

/** Any other kill or failure leaves storage as one of these does, and so has the same recovery. */
export function leavesItsOwnState({ plan, fault, site }: FaultPoint): boolean {
  if (fault === 'kill-before' || fault === 'fail-once') return plan.call === 1;
  return (fault === 'kill-after' || fault === 'fail-after') && WRITES.test(site.call);
}
