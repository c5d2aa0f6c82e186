import type { StoredRecord } from '../../index';
import type { FaultKind, FaultPlan, Switch } from '../scenario';
import type { PortCall } from './observer';

export interface InjectedFault {
  readonly fault: FaultKind;
  readonly call: string;
}

/** A port call at which a fault could be injected. */
export interface CallSite {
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

/** Which calls a fault plan counts. Nothing can happen to the app during a synchronous one. */
export function canInject(fault: FaultKind, { call, waits }: CallSite): boolean {
  if (fault === 'conflict') return call === 'eventStore.append';
  return waits || WITHOUT_A_WAIT.includes(fault);
}

function typeOf([first]: readonly StoredRecord[]): string {
  return /"type":"(\w+)"/.exec(first?.body ?? '')?.[1] ?? '';
}

/** Decides which port calls fail, and how. Outlives the process. */
export class FaultInjector {
  readonly injected: InjectedFault[] = [];
  readonly switchedOn = new Set<Switch>();
  /** The port calls that have gone by while the last plan waited. */
  sitesPassed: CallSite[] = [];
  /** A port that had failed for good was called again. */
  calledBrokenPort = false;
  /** Tidying may have failed in this process. It is due again at every turn, and at a launch. */
  tidyingDue = false;
  private readonly brokenPorts = new Set<string>();
  private readonly sinceLastWait = new Set<string>();
  private plan: FaultPlan | undefined;
  private callsLeft = 0;
  private firstOfStep = true;
  private batch = '';

  arm(plan: FaultPlan | undefined): void {
    this.plan = plan;
    this.callsLeft = plan?.call ?? 0;
    this.sitesPassed = [];
    this.calledBrokenPort = false;
  }

  get anyPortFails(): boolean {
    return this.brokenPorts.size + this.switchedOn.size > 0;
  }

  disarm(): void {
    this.plan = undefined;
  }

  beginStep(): void {
    this.firstOfStep = true;
    this.batch = '';
  }

  mendPorts(): void {
    this.brokenPorts.clear();
  }

  /** Counts a call, and says what becomes of it. */
  faultAt(
    port: string,
    { name: call, args }: PortCall,
    waits: boolean,
    counted: boolean,
  ): FaultKind | null {
    const { plan, firstOfStep } = this;
    if (this.refuses(port, call)) return 'fail-once';
    if (!plan || !counted) return null;
    if (waits || firstOfStep) this.sinceLastWait.clear();
    if (call === 'eventStore.append') this.batch = typeOf(args[1] as StoredRecord[]);
    const site = {
      call,
      waits,
      batch: this.batch,
      firstOfStep,
      repeated: this.sinceLastWait.has(call),
    };
    if (port === 'clock') this.sinceLastWait.add(call);
    this.firstOfStep = false;
    if (!canInject(plan.fault, site) || --this.callsLeft > 0) {
      this.sitesPassed.push(site);
      return null;
    }
    this.arm(plan.next);
    this.injected.push({ fault: plan.fault, call });
    if (plan.fault === 'fail-for-good') this.brokenPorts.add(port);
    return plan.fault;
  }

  /** The fake device's switches reach a host's stores through here. */
  private refuses(port: string, call: string): boolean {
    if (this.brokenPorts.has(port)) return (this.calledBrokenPort = true);
    if (port === 'secrets') return this.switchedOn.has('setKeychainLocked');
    const grows = call === 'eventStore.append' || call === 'eventStore.prune';
    return grows && this.switchedOn.has('setDiskFull');
  }
}
