import { createFakeDevice, type FakeDevice } from '../../testing';
import { ANCHOR_ITEM, readAnchor, type Anchor } from '../../internal';
import { createAppLock } from '../../index';
import type {
  AppLock,
  AppLockOptions,
  Policy,
  SecretStore,
  Snapshot,
  StoredRecord,
} from '../../index';
import { rulesOf, type Instant } from '../model/rules';
import type { Launch, Passage, Story } from '../story';
import type { Bench } from './bench';
import { Faults } from './faults';
import { spoil, tamper } from './mischief';
import { Process } from './process';
import { comeToRest } from './rest';
import { Seen } from './seen';
import { Storage, type StorageAdapters } from './storage';
import type { Invariant, Violation } from './violation';
import type { Watcher } from './watcher';

/** A fake device, its storage, and the lock of its current process. */
export class Phone implements Bench {
  readonly device: FakeDevice;
  readonly storage: Storage;
  readonly faults = new Faults();
  readonly watchers: Watcher[] = [];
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
  seen = new Seen();
  violation: Violation | null = null;
  backup: readonly StoredRecord[] | null = null;
  /** During a race, holds each port call and its answer until the scheduler lets it go. */
  gate: ((label: string) => Promise<unknown>) | null = null;
  /** Calls on the lock that have to finish before a step has. */
  readonly pending: Promise<unknown>[] = [];

  constructor(story: Story, adapters: StorageAdapters) {
    this.device = createFakeDevice(story.device);
    this.storage = new Storage(this.device, adapters);
    this.options = story.options;
    this.rules = rulesOf(story.options);
  }

  get process(): Process {
    return (this.running ??= new Process(this));
  }

  get snapshot(): Snapshot {
    return this.process.lock.getSnapshot();
  }

  /** The lock is running and has storage open. */
  get up(): boolean {
    const { screen } = this.snapshot;
    return this.process.alive && screen !== 'starting' && screen !== 'unavailable';
  }

  tell(notify: (watcher: Watcher) => unknown): void {
    for (const watcher of this.watchers) notify(watcher);
  }

  /** Noted, not thrown: the lock would swallow an error thrown from a port or a listener. */
  violate(invariant: Invariant, detail: string): void {
    this.violation ??= { invariant, detail };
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
    await storage.open();
    if (damage) await tamper(this, damage, this.backup);
    if (launch.spoil) await spoil(this, launch.spoil);

    if (options) [this.options, this.rules] = [options, rulesOf(options)];
    this.running = new Process(this);
    this.faults.tidyingDue = false;
    this.tell((watcher) => watcher.launching?.());
    device.ports.lifecycle.subscribe((state) => this.tell((watcher) => watcher.moved?.(state)));
    if (prewarmed) device.background();
    this.pending.push(this.process.lock.start());
  }

  /** A lock that is never started, for reading the log out of the reach of faults. */
  auditor(): AppLock {
    const { eventStore } = this.storage;
    return createAppLock({ ...this.device.ports, eventStore, secrets: this.keychain() });
  }

  idle(): Promise<void> {
    return comeToRest(this, this.process, this.pending);
  }

  async settle(): Promise<void> {
    await this.idle();
    if (!this.process.alive) await this.process.end();
    if (this.seen.failures.length > 0) this.faults.tidyingDue = true;
    const anchor = this.up ? await this.readAnchor() : null;
    for (const watcher of this.watchers) await watcher.settled?.(anchor);
  }

  private keychain(): SecretStore {
    return { ...this.device.ports.secrets, get: (key) => this.storage.peek(key) };
  }

  private async readAnchor(): Promise<Anchor | null> {
    const text = await this.storage.peek(ANCHOR_ITEM);
    if (text !== null && text === this.anchorText) return this.anchor;
    const anchor = await readAnchor({
      ...this.device.ports.secrets,
      get: () => Promise.resolve(text),
    });
    if (typeof anchor !== 'string') {
      [this.anchor, this.anchorText] = [anchor, text];
      return anchor;
    }
    this.violate('replay', `The keychain's checkpoint is ${anchor}.`);
    return null;
  }
}
