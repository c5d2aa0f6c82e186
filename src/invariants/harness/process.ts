import { bytesToHex } from '@noble/hashes/utils.js';
import { createAppLock, type AppLock } from '../../index';
import { member } from '../../internal';
import type { FaultKind, Step, StepUp } from '../scenario';
import { carelessError, Prompts, reportAnswer } from './answers';
import type { Environment } from './environment';
import { Hangs } from './hangs';
import { isPrompt, type PortCall } from './observer';
import { leaveIf, tapPorts } from './ports';

const SYNCHRONOUS = ['clock', 'lifecycle', 'random'];
/** Far more than any one step needs: a lock that makes this many is going round in circles. */
const RUNAWAY_CALLS = 20_000;

/** One run of the app: a lock whose every port call is observed, and may be given a fault. */
export class Process {
  readonly lock: AppLock;
  alive = true;
  readonly stepUps = new Set<StepUp>();
  /** Each step-up has a reason of its own, by which a snapshot says which one it shows. */
  readonly byReason = new Map<string | null, StepUp>();
  readonly held = new Set<Step>();
  /** Each ends a task that was given to `whileAway`. */
  readonly tasks: (() => void)[] = [];
  /** Calls on the vault that may outlast their step, and the answers that slow updates wait for. */
  readonly waiting = new Set<Step>();
  readonly updates: (() => void)[] = [];
  readonly hangs = new Hangs();
  readonly prompts: Prompts;
  forgesVerify = false;
  private readonly inFlight = new Set<Promise<unknown>>();
  private unanswered = 0;

  constructor(
    private readonly env: Environment,
    account?: string,
  ) {
    this.prompts = new Prompts(env);
    const ports = tapPorts(env, account, (port, call, real) =>
      SYNCHRONOUS.includes(port)
        ? this.callNow(port, call, real)
        : this.callAndWait(port, call, real),
    );
    this.lock = createAppLock(ports, {
      ...env.options,
      onError: (error) => {
        env.emit('reported', error);
        const code = this.alive && member(error, 'code');
        if (code === 'unknown-session') env.effects.unknownSession = true;
        if (code === 'internal') env.emit('stuck', `The lock itself threw ${String(error.cause)}`);
      },
    });
    this.lock.subscribe(() => {
      if (this.alive) env.emit('shown', this.lock.getSnapshot());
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
      this.env.emit('keyMade', bytesToHex(answer as Uint8Array));
    }
    if (fault === 'kill-after') this.alive = false;
    this.needLife();
    return answer;
  }

  private async callAndWait(port: string, call: PortCall, real: () => unknown): Promise<unknown> {
    const { env } = this;
    const prompts = isPrompt(call);
    if (prompts) this.prompts.answeredAt = null;
    else this.unanswered++;
    let fault: FaultKind | null = null;
    try {
      if (env.gate && !prompts) await env.gate(call.name);
      fault = this.admit(port, call, true);
      const answer = await (prompts
        ? this.prompt(call, real, fault)
        : this.work(call, real, fault));
      if (fault === 'kill-after') this.alive = false;
      if (fault === 'fail-after') throw carelessError(call);
      if (env.gate) await env.gate(`answer to ${call.name}`);
      this.needLife();
      return answer;
    } catch (error) {
      if (fault === 'kill-after') this.alive = false;
      if (this.alive) this.noteFailure(call);
      throw error;
    } finally {
      if (prompts) this.prompts.answeredAt = env.now;
      else if (fault !== 'hang') this.unanswered--;
    }
  }

  private async work(call: PortCall, real: () => unknown, fault: FaultKind | null) {
    const { env } = this;
    env.emit('calling', call);
    if (fault === 'hang') {
      this.unanswered--;
      await this.hangs.hold(call, true);
      this.needLife();
    }
    call.forged = this.forgesVerify && call.name === 'pinHasher.verify';
    const perform = async () => {
      env.storage.refuseIfBroken(call.name);
      const answer = fault === 'conflict' ? fault : call.forged || (await real());
      reportAnswer(env, call, answer);
      return answer;
    };
    const work = perform().finally(() => this.inFlight.delete(work));
    this.inFlight.add(work);
    leaveIf(env, fault);
    return work;
  }

  /** A prompt that hangs shows and is answered as any other. Only the lock never hears of it. */
  private async prompt(call: PortCall, real: () => unknown, fault: FaultKind | null) {
    const { env } = this;
    env.emit('calling', call);
    const showing = this.prompts.show(call, real);
    leaveIf(env, fault);
    if (fault === 'kill-after') this.alive = false;
    const answer = await showing.catch((error: unknown) => {
      env.emit('answered', call, 'error');
      throw error;
    });
    reportAnswer(env, call, answer);
    if (fault !== 'hang') return answer;
    await this.hangs.hold(call, false);
    if (call.late) env.answers.add(`${call.name}: late`);
    return answer;
  }

  private admit(port: string, call: PortCall, waits: boolean): FaultKind | null {
    const { env } = this;
    this.needLife();
    if (++env.effects.calls > RUNAWAY_CALLS) {
      env.emit('stuck', `The lock does not stop calling ${call.name}.`);
      this.alive = false;
    }
    // Each call's deadline reads the clock. Faults at those reads too would only double the sweep.
    const counted = port !== 'clock' || this.unanswered === 0;
    const fault = env.faults.faultAt(port, call, waits, counted);
    if (fault === 'kill-before') this.alive = false;
    this.needLife();
    if (fault !== 'fail-once' && fault !== 'fail-for-good') return fault;
    if (!waits) this.noteFailure(call);
    throw carelessError(call);
  }

  private noteFailure({ name }: PortCall): void {
    this.env.effects.failures.push(name);
    this.env.answers.add(`${name}: rejects`);
    this.env.emit('failed', name);
  }

  private needLife(): void {
    if (!this.alive) throw new Error('The process has ended.');
  }
}
