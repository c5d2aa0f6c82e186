import type { Command, FaultPlan, Scenario } from '../../scenario';
import { arm, RECOVER } from '../../scenario/builders';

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
