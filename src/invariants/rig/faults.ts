import type { StoredRecord } from '../../index';
import type { FaultKind, Switch, Trap } from '../story';
import type { PortCall } from './watcher';

export interface Strike {
  readonly fault: FaultKind;
  readonly call: string;
}

/** A port call, as a trap sees it. */
export interface Met {
  readonly call: string;
  readonly waits: boolean;
  /** The first event of the batch that it writes, or else of the last one in this step. */
  readonly batch: string;
  readonly firstOfStep: boolean;
  /** The same call has been made since the last one that waits. */
  readonly repeated: boolean;
}

const WITHOUT_A_WAIT: readonly FaultKind[] = [
  'kill-before',
  'kill-after',
  'fail-once',
  'fail-for-good',
];

/** Which calls a trap counts. Nothing can happen to the app in the middle of a synchronous one. */
export function canStrike(fault: FaultKind, { call, waits }: Met): boolean {
  if (fault === 'conflict') return call === 'eventStore.append';
  return waits || WITHOUT_A_WAIT.includes(fault);
}

function typeOf([first]: readonly StoredRecord[]): string {
  return /"type":"(\w+)"/.exec(first?.body ?? '')?.[1] ?? '';
}

/** What is wrong with the phone now, and what is about to be. Outlives the process. */
export class Faults {
  readonly strikes: Strike[] = [];
  readonly switchedOn = new Set<Switch>();
  spared: Met[] = [];
  calledBrokenPort = false;
  /** Tidying may have failed in this process. It is due again at every turn, and at a launch. */
  tidyingDue = false;
  private readonly brokenPorts = new Set<string>();
  private readonly sinceLastWait = new Set<string>();
  private trap: Trap | undefined;
  private callsLeft = 0;
  private firstOfStep = true;
  private batch = '';

  arm(trap: Trap | undefined): void {
    this.trap = trap;
    this.callsLeft = trap?.call ?? 0;
    this.spared = [];
    this.calledBrokenPort = false;
  }

  get anyPortFails(): boolean {
    return this.brokenPorts.size + this.switchedOn.size > 0;
  }

  disarm(): void {
    this.trap = undefined;
  }

  beginStep(): void {
    this.firstOfStep = true;
    this.batch = '';
  }

  mendPorts(): void {
    this.brokenPorts.clear();
  }

  /** Counts a call, and says what becomes of it. */
  meet(
    port: string,
    { name: call, args }: PortCall,
    waits: boolean,
    counted: boolean,
  ): FaultKind | null {
    const { trap, firstOfStep } = this;
    if (this.refuses(port, call)) return 'fail-once';
    if (!trap || !counted) return null;
    if (waits || firstOfStep) this.sinceLastWait.clear();
    if (call === 'eventStore.append') this.batch = typeOf(args[1] as StoredRecord[]);
    const met = {
      call,
      waits,
      batch: this.batch,
      firstOfStep,
      repeated: this.sinceLastWait.has(call),
    };
    if (port === 'clock') this.sinceLastWait.add(call);
    this.firstOfStep = false;
    if (!canStrike(trap.fault, met) || --this.callsLeft > 0) {
      this.spared.push(met);
      return null;
    }
    this.arm(trap.next);
    this.strikes.push({ fault: trap.fault, call });
    if (trap.fault === 'fail-for-good') this.brokenPorts.add(port);
    return trap.fault;
  }

  /** The fake device's switches reach a host's stores through here. */
  private refuses(port: string, call: string): boolean {
    if (this.brokenPorts.has(port)) return (this.calledBrokenPort = true);
    if (port === 'secrets') return this.switchedOn.has('setKeychainLocked');
    const grows = call === 'eventStore.append' || call === 'eventStore.prune';
    return grows && this.switchedOn.has('setDiskFull');
  }
}
