import { viewOf, type View } from '../harness/view';
import { halted } from '../model/calls';
import { firstState, stagesOf, type State } from '../model/state';
import { outcomes } from '../model/step';
import { expectation, outputOf } from '../model/view';
import { OVERLAPS, type FaultKind, type Step, type Terms } from '../scenario';
import { Check } from './check';
import { SignOutsCheck } from './sign-outs';

/** A failure of one of these changes what the lock decides, where others only make it wait. */
const DECISIVE_CALLS = /^(clock|lifecycle|systemAuth)\.|^protectedStore\.(create|read)|\.account$/;

const PROMPT_CALLS = /^systemAuth\.|^protectedStore\.(create|read)/;

/** Whether the model can go on predicting after `fault` at `call`. */
export function isFollowed(fault: FaultKind, call: string): boolean {
  return !OVERLAPS.includes(fault) && (fault.startsWith('kill') || !DECISIVE_CALLS.test(call));
}

/**
 * Holds the lock against the reference model. A fault may or may not have let a write land, so this
 * keeps every state that fits what it has seen, and fails once none does.
 *
 * It gives up where the specification leaves the result open: a race, a hung call, an app left in
 * the middle of a call, a failing clock, a log edited under a running lock, or a vault made for a
 * write that had to wait. It follows a prompt that Android has lost only while time passes and the
 * app returns.
 */
export class ModelCheck extends Check {
  readonly invariants = {
    model: 'The lock does what the reference model does.',
  };

  private readonly signOuts = this.harness.find(SignOutsCheck);
  /** Null once something has happened that the model does not predict. */
  private possible: State[] | null = [firstState(this.harness.scenario)];
  private before = {
    hostSignedIn: false,
    startOverOffered: false,
    owed: null as Terms | null,
    orders: 0,
    injected: 0,
    tasksRunning: 0,
  };

  /** One of the states that fit, while the model follows. */
  get state(): State | null {
    return this.possible?.[0] ?? null;
  }

  giveUp(): void {
    this.possible = null;
  }

  prepare(): void {
    const { device, faults, snapshot } = this.harness;
    this.before = {
      hostSignedIn: device.hasSession,
      startOverOffered: snapshot.canStartOver === true,
      owed: this.signOuts.stored,
      orders: device.signOuts.length,
      injected: faults.injected.length,
      tasksRunning: this.harness.process.tasks.length,
    };
  }

  judge(step: Step): void {
    const { harness, before } = this;
    const { effects, snapshot } = harness;
    const injected = harness.faults.injected.slice(before.injected);
    // A prompt that rejects when it is answered has simply failed.
    const rejected = step.do === 'answer' && step.answer === 'reject' && effects.promptClosed;
    const failures = [...effects.failures];
    for (const expected of [rejected, effects.promptThrew]) {
      const index = failures.findIndex((call) => PROMPT_CALLS.test(call));
      if (expected && index >= 0) failures.splice(index, 1);
    }
    const overlapped = injected.some(({ fault }) => OVERLAPS.includes(fault));
    // A vault that could not be erased holds up the next, for as many turns as that goes on.
    const vaultLeft = harness.faults.tidyingDue && harness.anchor?.ledger.vault === 'stale';
    if (overlapped || vaultLeft || failures.some((call) => DECISIVE_CALLS.test(call)))
      this.giveUp();
    if (!this.possible) return;

    const { alive } = harness.process;
    const waitsToBeActive = snapshot.unavailable?.cause === 'not-active' && !snapshot.active;
    const unusable = snapshot.canStartOver === true;
    const faulted = !alive || failures.length > 0 || waitsToBeActive || unusable;
    const circumstances = Object.assign({ faulted }, before, effects);
    const ends = this.possible.flatMap((state) => outcomes(state, step, circumstances));
    if (ends.some((end) => end.undecided)) return this.giveUp();
    // A call that was answered `ok` had its turn before the fault, and so is not postponed.
    const unmet = effects.result?.ok ? null : step;
    const cutShort = faulted ? ends.flatMap(stagesOf).map((stage) => halted(stage, unmet)) : [];
    if (!alive) return this.keep(cutShort);

    const actual = viewOf(harness, before.orders);
    const candidates = [...ends, ...cutShort];
    const differences = candidates.map((state) => [
      ...compare(expectation(state), actual),
      ...(faulted ? [] : compare(outputOf(state), actual)),
    ]);
    this.keep(candidates.filter((_, index) => differences[index]?.length === 0));
    if (this.possible.length > 0) return;
    const [nearest] = differences.sort((one, other) => one.length - other.length);
    this.fail('model', `${nearest?.join('; ') ?? ''}.`);
  }

  private keep(states: State[]): void {
    for (const state of states) state.stages = null;
    const distinct = () => new Map(states.map((state) => [JSON.stringify(state), state])).values();
    this.possible = states.length > 1 ? [...distinct()] : states;
  }
}

function compare(expected: Partial<View>, actual: View): string[] {
  return (Object.keys(expected) as (keyof View)[])
    .filter((name) => expected[name] !== undefined && expected[name] !== actual[name])
    .map(
      (name) => `${name} is ${JSON.stringify(actual[name])}, not ${JSON.stringify(expected[name])}`,
    );
}
