import type { FakeDevice } from '../../adapters/fake-device';
import type { LogRecord } from '../../format/record';
import { createAppLock } from '../../index';
import type { AppLock, AppLockOptions, Ports, StoredRecord } from '../../index';
import type { Action, Answer, FaultKind, Passage } from '../story';
import { kindOf } from './answers';
import type { Faults } from './faults';
import type { Seen } from './seen';
import type { Storage } from './storage';
import type { Invariant } from './violation';
import type { PortCall, Watcher } from './watcher';

/** What a process needs of the phone that it runs on. */
export interface ProcessHost {
  readonly device: FakeDevice;
  readonly storage: Storage;
  readonly faults: Faults;
  readonly options: AppLockOptions;
  readonly seen: Seen;
  readonly answers: Set<string>;
  readonly gate: ((label: string) => Promise<unknown>) | null;
  tell(notify: (watcher: Watcher) => unknown): void;
  violate(invariant: Invariant, detail: string): void;
  pass(how: Passage, ms: number): void;
}

type Port = Record<string, (...args: unknown[]) => unknown>;

const SYNCHRONOUS = ['clock', 'lifecycle', 'random'];
const PROMPT = 'systemAuth.authenticate';
const TWO_DAYS_MS = 2 * 86_400_000;
/** Far more than any one step needs: a lock that makes this many is going round in circles. */
const RUNAWAY_CALLS = 5_000;

/** One run of the app: a lock whose every port call is watched, and may be struck or held back. */
export class Process {
  readonly lock: AppLock;
  alive = true;
  readonly stepUps = new Set<Action>();
  readonly held = new Set<Action>();
  /** How the prompt that is being cancelled is to end instead. */
  promptEnding: Answer | null = null;
  private readonly inFlight = new Set<Promise<unknown>>();

  constructor(private readonly phone: ProcessHost) {
    const ports = Object.entries(phone.device.ports as unknown as Record<string, Port>).map(
      ([name, port]) => [name, this.tap(name, port)],
    );
    this.lock = createAppLock(Object.fromEntries(ports) as Ports, {
      ...phone.options,
      onError: (error) => phone.tell((watcher) => watcher.reported?.(error)),
    });
    this.lock.subscribe(() => {
      if (this.alive) phone.tell((watcher) => watcher.shown?.(this.lock.getSnapshot()));
    });
  }

  /** A write that has reached storage still lands, as it would after a real kill. */
  async end(): Promise<void> {
    this.alive = false;
    await Promise.allSettled([...this.inFlight]);
  }

  private tap(portName: string, port: Port): Port {
    const { storage } = this.phone;
    const waits = !SYNCHRONOUS.includes(portName);
    const stored = portName === 'eventStore' || portName === 'secrets';
    const tapped: Port = {};
    for (const method of Object.keys(port)) {
      const name = `${portName}.${method}`;
      tapped[method] = (...args) => {
        const real = () =>
          (stored ? (storage[portName] as unknown as Port) : port)[method]?.(...args);
        const call = { name, args };
        return waits ? this.callAndWait(portName, call, real) : this.callNow(portName, call, real);
      };
    }
    return tapped;
  }

  private callNow(port: string, call: PortCall, real: () => unknown): unknown {
    const fault = this.admit(port, call, false);
    const answer = real();
    if (fault === 'kill-after') this.alive = false;
    this.needLife();
    return answer;
  }

  private async callAndWait(port: string, call: PortCall, real: () => unknown): Promise<unknown> {
    const { phone } = this;
    const prompts = call.name === PROMPT;
    if (phone.gate && !prompts) await phone.gate(call.name);
    const fault = this.admit(port, call, true);
    if (fault === 'conflict') return this.perform(call, () => 'conflict');
    phone.tell((watcher) => watcher.calling?.(call));
    const work = this.perform(call, prompts ? () => this.prompt(call, real) : real);
    if (fault === 'leave' || fault === 'trip') this.leave(fault);
    if (fault === 'kill-after' && prompts) this.alive = false;

    if (!prompts) this.inFlight.add(work);
    try {
      const answer = await work;
      if (fault === 'kill-after') this.alive = false;
      if (fault === 'fail-after') throw carelessError(call);
      if (phone.gate) await phone.gate(`answer to ${call.name}`);
      this.needLife();
      return answer;
    } catch (error) {
      if (fault === 'kill-after') this.alive = false;
      if (this.alive) this.noteFailure(call);
      throw error;
    } finally {
      this.inFlight.delete(work);
    }
  }

  private async prompt(call: PortCall, real: () => unknown): Promise<unknown> {
    const answer = await real();
    const ending = this.promptEnding;
    this.promptEnding = null;
    if (ending !== 'reject') return ending ?? answer;
    this.phone.tell((watcher) => watcher.answered?.(call, 'error'));
    throw carelessError(call);
  }

  private async perform(call: PortCall, real: () => unknown): Promise<unknown> {
    const { phone } = this;
    const answer = await real();
    phone.answers.add(`${call.name}: ${kindOf(answer)}`);
    phone.tell((watcher) => watcher.answered?.(call, answer));
    if (call.name === 'eventStore.append' && answer === 'appended') {
      for (const { body } of call.args[1] as StoredRecord[]) {
        const record = JSON.parse(body) as LogRecord;
        phone.seen.events.push(record.type);
        phone.tell((watcher) => watcher.recorded?.(record, body));
      }
    }
    return answer;
  }

  private admit(port: string, call: PortCall, waits: boolean): FaultKind | null {
    const { phone } = this;
    this.needLife();
    if (++phone.seen.calls > RUNAWAY_CALLS) {
      phone.violate('way-back', `The lock does not stop calling ${call.name}.`);
      this.alive = false;
    }
    const fault = phone.faults.meet(port, call.name, waits);
    if (fault === 'kill-before') this.alive = false;
    this.needLife();
    if (fault !== 'fail-once' && fault !== 'fail-for-good') return fault;
    this.noteFailure(call);
    throw carelessError(call);
  }

  private noteFailure({ name }: PortCall): void {
    this.phone.seen.failures.push(name);
    this.phone.answers.add(`${name}: rejects`);
  }

  private leave(fault: 'leave' | 'trip'): void {
    this.phone.device.background();
    if (fault === 'leave') return;
    this.phone.pass('sleep', TWO_DAYS_MS);
    this.phone.device.foreground();
  }

  private needLife(): void {
    if (!this.alive) throw new Error('The process has ended.');
  }
}

/** Quotes what the port was given, secrets and all, as a careless adapter might. */
function carelessError({ name, args }: PortCall): Error {
  const quoted = args.filter((argument) => typeof argument === 'string');
  return new Error(`${name} failed on ${quoted.join(' and ')}.`);
}
