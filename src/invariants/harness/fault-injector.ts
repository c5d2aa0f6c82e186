import type { StoredRecord } from '../../index';
import type { CallName, FaultKind, FaultPlan, Switch } from '../scenario';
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
  /** Whole ports, and single calls. */
  private readonly brokenPorts = new Set<string>();
  private readonly items = new Set<string>();
  private readonly brokenItems = new Set<string>();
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
    return this.brokenPorts.size + this.switchedOn.size + this.brokenItems.size > 0;
  }

  /** More is wrong than some item, or the making of keys. */
  get aPortIsDead(): boolean {
    const outage = [...this.switchedOn].some((each) => each !== 'setKeyCreationFails');
    return outage || this.brokenPorts.size > 0;
  }

  breakCall(call: CallName): void {
    this.brokenPorts.add(call);
  }

  /** As the fake device's `breakKeystore`, but it reaches a host's keychain too. */
  breakItems(prefix: string): void {
    for (const item of this.items) if (item.startsWith(prefix)) this.brokenItems.add(item);
  }

  /** A keychain cannot be listed, so its items are learnt from the calls that have worked. */
  noteDone({ name, args: [item] }: PortCall): void {
    if (name === 'secrets.set') this.items.add(String(item));
    if (name !== 'secrets.delete') return;
    this.items.delete(String(item));
    this.brokenItems.delete(String(item));
  }

  forgetItems(): void {
    this.items.clear();
    this.brokenItems.clear();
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
    this.brokenItems.clear();
  }

  /** Counts a call, and says what becomes of it. */
  faultAt(
    port: string,
    { name: call, args }: PortCall,
    waits: boolean,
    counted: boolean,
  ): FaultKind | null {
    const { plan, firstOfStep } = this;
    if (this.refuses(port, call, args[0])) return 'fail-once';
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
  private refuses(port: string, call: CallName, item: unknown): boolean {
    if (this.brokenPorts.has(port)) return (this.calledBrokenPort = true);
    if (this.brokenPorts.has(call)) return true;
    const usesItem = call === 'secrets.get' || call === 'secrets.set';
    if (usesItem && this.brokenItems.has(String(item))) return true;
    if (port === 'secrets') return this.switchedOn.has('setKeychainLocked');
    const grows = call === 'eventStore.append' || call === 'eventStore.prune';
    return grows && this.switchedOn.has('setDiskFull');
  }
}
