import * as fc from 'fast-check';
import { OBSERVERS } from '../checks';
import { ModelCheck } from '../checks/model';
import { Effects } from '../harness/effects';
import { expand } from '../harness/expand';
import { Harness } from '../harness/harness';
import type { Observer } from '../harness/observer';
import { perform } from '../harness/perform';
import type { StorageAdapters } from '../harness/storage';
import type { Command, Race, Scenario, Step } from '../scenario';
import type { CommandGenerator } from './outcome';
import type { TraceEntry } from './trace';

const RELAUNCH: Step = { do: 'launch', after: 'kill' };

/** Runs one scenario in one harness, under every check. */
export class Runner {
  readonly harness: Harness;
  readonly trace: TraceEntry[] = [];
  /** Those that have been run. */
  readonly commands: Command[] = [];
  modelledSteps = 0;
  private readonly model: ModelCheck;

  constructor(scenario: Scenario, storage: StorageAdapters) {
    const harness = (this.harness = new Harness(scenario, storage));
    for (const Each of OBSERVERS) harness.observers.push(new Each(harness) as Observer);
    this.model = harness.find(ModelCheck);
  }

  private get broken(): boolean {
    return this.harness.violation !== null;
  }

  async run(generator?: CommandGenerator): Promise<void> {
    const { harness } = this;
    const { scenario } = harness;
    harness.faults.arm(scenario.trap);
    await this.runStep(RELAUNCH);
    let commands: readonly Command[] | null | undefined = scenario.steps;
    for (; commands; commands = generator?.next(this.model.state, harness)) {
      for (const command of commands) {
        if (this.broken) return;
        this.commands.push(command);
        await this.runCommand(command);
      }
      if (this.broken) return;
    }

    await this.runCommand({ do: 'regain', method: 'pin' });
    for (const observer of harness.observers) if (!harness.violation) await observer.ended?.();
  }

  private async runCommand(command: Command): Promise<void> {
    if (command.do === 'race') return this.runRace(command);
    for (const step of expand(command, this.harness)) await this.runStep(step);
  }

  private async runStep(step: Step): Promise<void> {
    const { harness, model } = this;
    if (harness.violation) return;
    model.prepare();
    await this.settleAfter(() => this.begin(step, false));
    model.judge(step);
    if (model.following) this.modelledSteps++;
    if (!harness.process.alive) await this.runStep(RELAUNCH);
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
    if (!harness.process.alive) await this.runStep(RELAUNCH);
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
