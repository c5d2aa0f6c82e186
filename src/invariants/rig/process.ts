import { bytesToHex } from '@noble/hashes/utils.js';
import { member } from '../../internal';
import { createAppLock, type AppLock } from '../../index';
import type { Action, FaultKind } from '../story';
import { carelessError } from './answers';
import type { Bench } from './bench';
import { Hangs } from './hangs';
import { Prompts } from './prompts';
import { leaveIf, tapPorts } from './ports';
import { isPrompt, type PortCall } from './watcher';
import { witness } from './witness';

const SYNCHRONOUS = ['clock', 'lifecycle', 'random'];
/** Far more than any one step needs: a lock that makes this many is going round in circles. */
const RUNAWAY_CALLS = 20_000;

/** One run of the app: a lock whose every port call is watched, and may be struck or held back. */
export class Process {
  readonly lock: AppLock;
  alive = true;
  readonly stepUps = new Set<Action>();
  readonly held = new Set<Action>();
  /** Each ends a task that was given to `whileAway`. */
  readonly tasks: (() => void)[] = [];
  readonly hangs = new Hangs();
  readonly prompts: Prompts;
  forgesVerify = false;
  private readonly inFlight = new Set<Promise<unknown>>();
  private unanswered = 0;

  constructor(private readonly phone: Bench) {
    this.prompts = new Prompts(phone);
    const ports = tapPorts(phone, (port, call, real) =>
      SYNCHRONOUS.includes(port)
        ? this.callNow(port, call, real)
        : this.callAndWait(port, call, real),
    );
    this.lock = createAppLock(ports, {
      ...phone.options,
      onError: (error) => {
        phone.tell((watcher) => watcher.reported?.(error));
        const ownFault = this.alive && member(error, 'code') === 'internal';
        if (ownFault) phone.violate('way-back', `The lock itself threw ${String(error.cause)}`);
      },
    });
    this.lock.subscribe(() => {
      if (this.alive) phone.tell((watcher) => watcher.shown?.(this.lock.getSnapshot()));
    });
  }

  /** A write that has reached storage still lands, as it would after a real kill. */
  async end(): Promise<void> {
    this.alive = false;
    this.hangs.release();
    await this.landed();
  }

  get busy(): boolean {
    return this.inFlight.size > 0;
  }

  async landed(): Promise<void> {
    while (this.busy) await Promise.allSettled([...this.inFlight]);
  }

  private callNow(port: string, call: PortCall, real: () => unknown): unknown {
    const fault = this.admit(port, call, false);
    const answer = real();
    if (port === 'random' && call.args[0] === 32) {
      this.phone.tell((watcher) => watcher.keyMade?.(bytesToHex(answer as Uint8Array)));
    }
    if (fault === 'kill-after') this.alive = false;
    this.needLife();
    return answer;
  }

  private async callAndWait(port: string, call: PortCall, real: () => unknown): Promise<unknown> {
    const { phone } = this;
    const prompts = isPrompt(call);
    if (prompts) this.prompts.answeredAt = null;
    else this.unanswered++;
    let fault: FaultKind | null = null;
    try {
      if (phone.gate && !prompts) await phone.gate(call.name);
      fault = this.admit(port, call, true);
      const answer = await (prompts
        ? this.prompt(call, real, fault)
        : this.work(call, real, fault));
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
      if (prompts) this.prompts.answeredAt = phone.now;
      else if (fault !== 'hang') this.unanswered--;
    }
  }

  private async work(call: PortCall, real: () => unknown, fault: FaultKind | null) {
    const { phone } = this;
    phone.tell((watcher) => watcher.calling?.(call));
    if (fault === 'hang') {
      this.unanswered--;
      await this.hangs.hold(call, true);
      this.needLife();
    }
    call.forged = this.forgesVerify && call.name === 'pinHasher.verify';
    const perform = async () => {
      phone.storage.refuseIfBroken(call.name);
      const answer = fault === 'conflict' ? fault : call.forged || (await real());
      witness(phone, call, answer);
      return answer;
    };
    const work = perform().finally(() => this.inFlight.delete(work));
    this.inFlight.add(work);
    leaveIf(phone, fault);
    return work;
  }

  /** A prompt that hangs shows and is answered as any other. Only the lock never hears of it. */
  private async prompt(call: PortCall, real: () => unknown, fault: FaultKind | null) {
    const { phone } = this;
    phone.tell((watcher) => watcher.calling?.(call));
    const showing = this.prompts.show(call, real);
    leaveIf(phone, fault);
    if (fault === 'kill-after') this.alive = false;
    const answer = await showing.catch((error: unknown) => {
      phone.tell((watcher) => watcher.answered?.(call, 'error'));
      throw error;
    });
    witness(phone, call, answer);
    if (fault !== 'hang') return answer;
    await this.hangs.hold(call, false);
    if (call.late) phone.answers.add(`${call.name}: late`);
    return answer;
  }

  private admit(port: string, call: PortCall, waits: boolean): FaultKind | null {
    const { phone } = this;
    this.needLife();
    if (++phone.seen.calls > RUNAWAY_CALLS) {
      phone.violate('way-back', `The lock does not stop calling ${call.name}.`);
      this.alive = false;
    }
    // Each call's deadline reads the clock. To strike those reads too would only double the sweep.
    const counted = port !== 'clock' || this.unanswered === 0;
    const fault = phone.faults.meet(port, call, waits, counted);
    if (fault === 'kill-before') this.alive = false;
    this.needLife();
    if (fault !== 'fail-once' && fault !== 'fail-for-good') return fault;
    if (!waits) this.noteFailure(call);
    throw carelessError(call);
  }

  private noteFailure({ name }: PortCall): void {
    this.phone.seen.failures.push(name);
    this.phone.answers.add(`${name}: rejects`);
    this.phone.tell((watcher) => watcher.failed?.(name));
  }

  private needLife(): void {
    if (!this.alive) throw new Error('The process has ended.');
  }
}
