import { firstState, stagesOf, type State } from '../model/state';
import { halted } from '../model/calls';
import { outcomes } from '../model/step';
import { expectation, outputOf } from '../model/view';
import type { Phone } from '../rig/phone';
import { OVERLAPS, type Action, type FaultKind, type Story } from '../story';
import { compare, look } from './sight';

/** A failure of one of these changes what the lock decides, where others only make it wait. */
const DECISIVE_CALLS = /^(clock|lifecycle|systemAuth)\.|^protectedStore\.(create|read)/;

/** Whether the model can go on predicting after `fault` has struck `call`. */
export function isFollowed(fault: FaultKind, call: string): boolean {
  return !OVERLAPS.includes(fault) && (fault.startsWith('kill') || !DECISIVE_CALLS.test(call));
}

/**
 * Holds the lock against the reference model. A fault may or may not have let a write land, so the
 * referee keeps every state that fits what it has seen, and objects once none does.
 */
export class Referee {
  /** Null once something has happened that the model does not predict. */
  private possible: State[] | null;
  private before = { hostSignedIn: false, startOverOffered: false, orders: 0, strikes: 0 };

  constructor(
    private readonly phone: Phone,
    story: Story,
  ) {
    this.possible = [firstState(story)];
  }

  get following(): boolean {
    return this.possible !== null;
  }

  /** One of the states that fit. */
  get state(): State | null {
    return this.possible?.[0] ?? null;
  }

  giveUp(): void {
    this.possible = null;
  }

  prepare(): void {
    const { device, faults, snapshot } = this.phone;
    this.before = {
      hostSignedIn: device.hasSession,
      startOverOffered: snapshot.canStartOver === true,
      orders: device.signOuts.length,
      strikes: faults.strikes.length,
    };
  }

  judge(action: Action): void {
    const { phone, before } = this;
    const { seen, snapshot } = phone;
    const strikes = phone.faults.strikes.slice(before.strikes);
    // A prompt that rejects when it is answered has simply failed.
    const rejected = action.do === 'answer' && action.answer === 'reject' && seen.promptClosed;
    const failures = seen.failures.slice(rejected ? 1 : 0);
    const overlapped = strikes.some(({ fault }) => OVERLAPS.includes(fault));
    // A vault that could not be erased holds up the next, for as many turns as that goes on.
    const vaultLeft = phone.faults.tidyingDue && phone.anchor?.ledger.vault === 'stale';
    if (overlapped || vaultLeft || failures.some((call) => DECISIVE_CALLS.test(call)))
      this.giveUp();
    if (!this.possible) return;

    const { alive } = phone.process;
    const waitsToBeActive = snapshot.unavailable?.cause === 'not-active' && !snapshot.active;
    const unusable = snapshot.canStartOver === true;
    const troubled = !alive || failures.length > 0 || waitsToBeActive || unusable;
    const { promptClosed, sensorRefused, damage, spoilt, lost } = seen;
    const { hostSignedIn, startOverOffered } = before;
    const circumstances = {
      hostSignedIn,
      startOverOffered,
      promptClosed,
      sensorRefused,
      damage,
      spoilt,
      lost,
      troubled,
    };
    const ends = this.possible.flatMap((state) => outcomes(state, action, circumstances));
    if (ends.some((end) => end.undecided)) {
      this.giveUp();
      return;
    }
    const cutShort = troubled ? ends.flatMap(stagesOf).map((stage) => halted(stage, action)) : [];
    if (!alive) {
      this.keep(cutShort);
      return;
    }

    const sight = look(phone, before.orders);
    const candidates = [...ends, ...cutShort];
    const differences = candidates.map((state) => [
      ...compare(expectation(state), sight),
      ...(troubled ? [] : compare(outputOf(state), sight)),
    ]);
    this.keep(candidates.filter((_, index) => differences[index]?.length === 0));
    if (this.possible.length > 0) return;
    const [nearest] = differences.sort((one, other) => one.length - other.length);
    phone.violate('model', `${nearest?.join('; ') ?? ''}.`);
  }

  private keep(states: State[]): void {
    for (const state of states) state.stages = null;
    const distinct = () => new Map(states.map((state) => [JSON.stringify(state), state])).values();
    this.possible = states.length > 1 ? [...distinct()] : states;
  }
}
