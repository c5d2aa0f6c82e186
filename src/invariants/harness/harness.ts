import { createAppLock } from '../../index';
import { ANCHOR_ITEM, nextTask, readAnchor } from '../../internal';
import type {
  Anchor,
  AppLock,
  AppLockOptions,
  Policy,
  Snapshot,
  StoredRecord,
} from '../../internal';
import { createFakeDevice, type FakeDevice } from '../../testing';
import { rulesOf, type Instant } from '../model/rules';
import type { Launch, Passage, Scenario, StepUp } from '../scenario';
import { Effects, type Environment } from './environment';
import { FaultInjector } from './fault-injector';
import { waitUntilIdle } from './idle';
import type { Hooks, Observer } from './observer';
import { Process } from './process';
import { Storage, type StorageAdapters } from './storage';
import { spoil, tamper } from './tampering';

export interface Violation {
  readonly invariant: string;
  readonly sentence: string;
  readonly detail: string;
}

/** The system under test: a fake device, its storage, and the lock of its current process. */
export class Harness implements Environment {
  readonly device: FakeDevice;
  readonly storage: Storage;
  readonly faults = new FaultInjector();
  readonly observers: Observer[] = [];
  /** Such as `systemAuth.authenticate: cancelled`. */
  readonly answers = new Set<string>();
  readonly recipes = new Map<string, string>();
  /** The keychain's checkpoint, as of the last step that left the lock up. */
  anchor: Anchor | null = null;
  private anchorText: string | null = null;
  options: AppLockOptions;
  rules: Policy;
  private running: Process | null = null;
  /** Runs on through reboots, which the device's own monotonic clock does not. */
  now: Instant = { wall: 0, awake: 0 };
  effects = new Effects();
  /** The first invariant to be broken. */
  violation: Violation | null = null;
  backup: readonly StoredRecord[] | null = null;
  /** During a race, holds each port call and its answer until the scheduler lets it go. */
  gate: ((label: string) => Promise<unknown>) | null = null;
  /** Calls on the lock that have to finish before a step has. */
  readonly pending: Promise<unknown>[] = [];

  constructor(
    readonly scenario: Scenario,
    adapters: StorageAdapters,
  ) {
    this.device = createFakeDevice(scenario.device);
    this.storage = new Storage(this.device, adapters);
    this.options = scenario.options;
    this.rules = rulesOf(scenario.options);
  }

  get process(): Process {
    return (this.running ??= new Process(this));
  }

  get snapshot(): Snapshot {
    return this.process.lock.getSnapshot();
  }

  get stepUpShown(): StepUp | undefined {
    return this.process.byReason.get(this.snapshot.stepUpReason);
  }

  /** The lock is running and has storage open. */
  get up(): boolean {
    const { screen } = this.snapshot;
    return this.process.alive && screen !== 'starting' && screen !== 'unavailable';
  }

  emit<Name extends keyof Hooks>(hook: Name, ...args: Parameters<Hooks[Name]>): void {
    for (const observer of this.observers) {
      (observer[hook] as ((...given: typeof args) => unknown) | undefined)?.(...args);
    }
  }

  /** For an observer that asks another, which must have been added before it. */
  find<Found>(kind: new (harness: Harness) => Found): Found {
    for (const observer of this.observers) if (observer instanceof kind) return observer;
    throw new Error(`${kind.name} was asked for before it was added.`);
  }

  pass(how: Passage, ms: number): void {
    this.now = { wall: this.now.wall + ms, awake: this.now.awake + (how === 'advance' ? ms : 0) };
    this.device[how](ms);
  }

  async relaunch(launch: Launch): Promise<void> {
    const { after, options, damage, prewarmed } = launch;
    const { device, storage } = this;
    await this.running?.end();
    await storage.close();
    device[after]();
    if (after === 'reinstall') storage.loseLog();
    if (after === 'restoreToNewDevice') storage.loseKeychain();
    if (after === 'restoreToNewDevice') this.faults.forgetItems();
    await storage.open();
    if (damage) await tamper(this, damage, this.backup);
    if (launch.spoil) await spoil(this, launch.spoil);

    if (options) [this.options, this.rules] = [options, rulesOf(options)];
    this.running = new Process(this, launch.account);
    this.faults.tidyingDue = false;
    this.emit('launching');
    device.ports.lifecycle.subscribe((state) => this.emit('moved', state));
    if (prewarmed) device.background();
    this.pending.push(this.process.lock.start());
  }

  /** A lock that is never started, for reading the log out of the reach of faults. */
  auditor(): AppLock {
    const { device, storage } = this;
    const secrets = { ...device.ports.secrets, get: (key: string) => storage.peek(key) };
    return createAppLock({ ...device.ports, eventStore: storage.eventStore, secrets });
  }

  async idle(): Promise<void> {
    const waits = this.process.waiting.size > 0;
    await waitUntilIdle(this, this.process, this.pending);
    // A call that waits does so outside the lock's queue, so the lock may not be done with it.
    for (let calls = -1; waits && calls !== this.effects.calls;) {
      calls = this.effects.calls;
      await nextTask();
      await waitUntilIdle(this, this.process, this.pending);
    }
  }

  async settle(): Promise<void> {
    await this.idle();
    if (!this.process.alive) await this.process.end();
    if (this.effects.failures.length > 0) this.faults.tidyingDue = true;
    const anchor = this.up ? await this.readAnchor() : null;
    for (const observer of this.observers) await observer.settled?.(anchor);
  }

  /** Null, and reported to the observers, if a launch could not use `text`. */
  async parseAnchor(text: string | null): Promise<Anchor | null> {
    const get = () => Promise.resolve(text);
    const anchor = await readAnchor({ ...this.device.ports.secrets, get });
    if (typeof anchor !== 'string') return anchor;
    this.emit('badCheckpoint', anchor);
    return null;
  }

  private async readAnchor(): Promise<Anchor | null> {
    const text = await this.storage.peek(ANCHOR_ITEM);
    if (text !== null && text === this.anchorText) return this.anchor;
    const anchor = await this.parseAnchor(text);
    if (anchor) [this.anchor, this.anchorText] = [anchor, text];
    return anchor;
  }
}
