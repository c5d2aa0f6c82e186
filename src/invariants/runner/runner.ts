import * as fc from 'fast-check';
import { nextTask } from '../../internal';
import { OBSERVERS, type Invariant } from '../checks';
import { ModelCheck } from '../checks/model';
import { Effects } from '../harness/environment';
import { expand } from '../harness/expand';
import { Harness } from '../harness/harness';
import { perform } from '../harness/perform';
import type { StorageAdapters } from '../harness/storage';
import type { State } from '../model/state';
import { KILL, regain, type Command, type Race, type Scenario, type Step } from '../scenario';
import { describeFailure, type TraceEntry } from './trace';

export type Outcome = Awaited<ReturnType<typeof runScenario>>;

/** Carries a scenario on from its last command, choosing by where the model says that the lock is. */
export interface CommandGenerator {
  /** Null ends the scenario. `state` is null once the model has stopped following. */
  next(state: State | null, harness: Harness): readonly Command[] | null;
  /** A short way to the last commands given, which is likely to fail as the long way did. */
  shortcut(): readonly Command[];
}

/** Rejects if the scenario breaks an invariant. */
export type Run = (scenario: Scenario, generator?: CommandGenerator) => Promise<Outcome>;

const HUNG_MS = 60_000;

/** Runs a scenario in a new harness, then stops every fault and has the owner get back in. */
export async function runScenario(
  scenario: Scenario,
  storage: StorageAdapters = {},
  generator?: CommandGenerator,
) {
  const runner = new Runner(scenario, storage);
  const { harness, trace } = runner;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const limit = new Promise<'hung'>(
    (resolve) => (timer = setTimeout(() => resolve('hung'), HUNG_MS)),
  );
  let hung: boolean;
  try {
    hung = (await Promise.race([runner.run(generator), limit])) === 'hung';
    if (hung) harness.emit('stuck', 'A call on the lock or on storage never finished.');
  } finally {
    clearTimeout(timer);
    harness.process.alive = false;
    await harness.storage.close();
    // Scenarios run on promises alone, which would starve timers and keep every old lock in memory.
    await nextTask();
  }
  const { violation } = harness;
  return {
    /** As far as it ran, with the commands that a generator added. */
    scenario: { ...scenario, steps: runner.commands as Scenario['steps'] },
    modelledSteps: runner.modelledSteps,
    faults: harness.faults,
    answers: harness.answers,
    trace,
    hung,
    failure: violation && {
      invariant: violation.invariant as Invariant,
      text: describeFailure(scenario, trace, violation),
    },
  };
}

/** Runs one scenario in one harness, under every check. */
export class Runner {
  readonly harness: Harness;
  readonly trace: TraceEntry[] = [];
  readonly commands: Command[] = [];
  /** Steps whose result the model had to predict. */
  modelledSteps = 0;
  private readonly model: ModelCheck;

  constructor(scenario: Scenario, storage: StorageAdapters) {
    const harness = (this.harness = new Harness(scenario, storage));
    for (const Each of OBSERVERS) harness.observers.push(new Each(harness));
    this.model = harness.find(ModelCheck);
  }

  async run(generator?: CommandGenerator): Promise<void> {
    const { harness } = this;
    const { scenario } = harness;
    harness.faults.arm(scenario.trap);
    await this.runStep(KILL);
    let commands: readonly Command[] | null | undefined = scenario.steps;
    while (commands) {
      for (const command of commands) if (!harness.violation) await this.runCommand(command);
      commands = harness.violation ? null : generator?.next(this.model.state, harness);
    }

    for (const step of expand(regain('pin'), harness)) await this.runStep(step);
    for (const observer of harness.observers) if (!harness.violation) await observer.ended?.();
  }

  private async runCommand(command: Command): Promise<void> {
    this.commands.push(command);
    if (command.do === 'race') return this.runRace(command);
    for (const step of expand(command, this.harness)) await this.runStep(step);
  }

  private async runStep(step: Step): Promise<void> {
    const { harness, model } = this;
    if (harness.violation) return;
    model.prepare();
    await this.settleAfter(() => this.begin(step, false));
    model.judge(step);
    if (model.state) this.modelledSteps++;
    if (!harness.process.alive) await this.runStep(KILL);
  }

  private async runRace({ seed, moves }: Race): Promise<void> {
    const { harness } = this;
    const [scheduler] = fc.sample(fc.scheduler(), { seed, numRuns: 1 });
    if (harness.violation || !scheduler) return;
    const gate = (label: string) => scheduler.schedule(Promise.resolve(), label);
    const beginAll = async () => {
      for (const { turns, move: command } of moves) {
        for (let turn = 0; turn < turns; turn++) await gate('a pause');
        for (const step of expand(command, harness)) {
          if (!harness.process.alive) return;
          await this.begin(step, true);
        }
      }
      await harness.idle();
    };

    this.model.giveUp();
    await this.settleAfter(async () => {
      harness.gate = gate;
      await scheduler.waitFor(beginAll());
      harness.gate = null;
      await scheduler.waitIdle();
      await harness.idle();
      // A timer set after its moment had passed is due now, as it would be on a real clock.
      harness.pass('advance', 0);
    });
    if (!harness.process.alive) await this.runStep(KILL);
  }

  private begin(step: Step, racing: boolean): Promise<void> {
    this.trace.push({ step, injected: [], events: [], snapshot: null, racing });
    return perform(this.harness, step);
  }

  private async settleAfter(act: () => Promise<void>): Promise<void> {
    const { harness, trace } = this;
    const injectedBefore = harness.faults.injected.length;
    harness.effects = new Effects();
    harness.faults.beginStep();
    await act();
    await harness.settle();
    const entry = trace[trace.length - 1];
    if (!entry) return;
    entry.injected = harness.faults.injected.slice(injectedBefore);
    entry.events = harness.effects.records.map(({ type }) => type);
    entry.snapshot = harness.process.alive ? harness.snapshot : null;
  }
}
