import * as fc from 'fast-check';
import { Owner } from '../rig/owner';
import { perform } from '../rig/perform';
import { Phone } from '../rig/phone';
import { plan } from '../rig/plan';
import { Seen } from '../rig/seen';
import type { StorageAdapters } from '../rig/storage';
import type { Action, Move, Race, Step, Story } from '../story';
import { watchersOf } from '../watchers';
import type { Line } from './narrate';
import type { Guide } from './outcome';
import { Referee } from './referee';

const RELAUNCH: Action = { do: 'launch', after: 'kill' };

/** One story on one phone, under the watchers and the referee. */
export class Run {
  readonly phone: Phone;
  readonly lines: Line[] = [];
  readonly played: Step[] = [];
  modelledSteps = 0;
  private readonly owner: Owner;
  private readonly referee: Referee;

  constructor(
    private readonly story: Story,
    storage: StorageAdapters,
  ) {
    const phone = (this.phone = new Phone(story, storage));
    const owner = (this.owner = new Owner(phone, story.device.upgradeFrom?.pin ?? null));
    this.referee = new Referee(phone, story);
    phone.watchers.push(...watchersOf(phone, owner));
  }

  private get broken(): boolean {
    return this.phone.violation !== null;
  }

  async play(guide?: Guide): Promise<void> {
    const { phone, story } = this;
    phone.faults.arm(story.trap);
    await this.take(RELAUNCH);
    let steps: readonly Step[] | null | undefined = story.steps;
    for (; steps; steps = guide?.next(this.referee.state, phone)) {
      for (const step of steps) {
        if (this.broken) return;
        this.played.push(step);
        await (step.do === 'race' ? this.race(step) : this.make(step));
      }
      if (this.broken) return;
    }

    await this.make({ do: 'regain', method: 'pin' });
    for (const watcher of phone.watchers) if (!phone.violation) await watcher.ended?.();
  }

  private async make(move: Move): Promise<void> {
    for (const action of plan(move, this.phone, this.owner)) await this.take(action);
  }

  private async take(action: Action): Promise<void> {
    const { phone, referee } = this;
    if (phone.violation) return;
    referee.prepare();
    await this.step(async () => {
      this.lines.push({ action, strikes: [], events: [], snapshot: null, racing: false });
      await perform(phone, action);
    });
    referee.judge(action);
    if (referee.following) this.modelledSteps++;
    if (!phone.process.alive) await this.take(RELAUNCH);
  }

  private async race({ seed, moves }: Race): Promise<void> {
    const { phone } = this;
    const [scheduler] = fc.sample(fc.scheduler(), { seed, numRuns: 1 });
    if (phone.violation || !scheduler) return;
    const gate = (label: string) => scheduler.schedule(Promise.resolve(), label);
    const makeMoves = async () => {
      for (const { turns, move } of moves) {
        for (let turn = 0; turn < turns; turn++) await gate('a pause');
        for (const action of plan(move, phone, this.owner)) {
          if (!phone.process.alive) return;
          this.lines.push({ action, strikes: [], events: [], snapshot: null, racing: true });
          await perform(phone, action);
        }
      }
      await phone.idle();
    };

    this.referee.giveUp();
    await this.step(async () => {
      phone.gate = gate;
      await scheduler.waitFor(makeMoves());
      phone.gate = null;
      await scheduler.waitIdle();
      await phone.idle();
      // A timer set after its moment had passed is due now, as it would be on a real clock.
      phone.pass('advance', 0);
    });
    if (!phone.process.alive) await this.take(RELAUNCH);
  }

  private async step(act: () => Promise<void>): Promise<void> {
    const { phone, lines } = this;
    const struckBefore = phone.faults.strikes.length;
    phone.seen = new Seen();
    phone.faults.beginStep();
    await act();
    await phone.settle();
    const line = lines[lines.length - 1];
    if (!line) return;
    line.strikes = phone.faults.strikes.slice(struckBefore);
    line.events = phone.seen.records.map(({ type }) => type);
    line.snapshot = phone.process.alive ? phone.snapshot : null;
  }
}
