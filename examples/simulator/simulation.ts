import { createAppLock, type AppLock, type Ports, type SignOutOrder } from 'applock-kit';
import { createFakeDevice, type FakeDevice } from 'applock-kit/testing';
import { Backend } from './backend';
import { AT_FIRST, OLD_PIN, SETTERS, UNBOXED } from './state';
import type { Hardware, Options, SimulationState, Switches } from './state';

const TICK_MS = 100;
const SLOW_SIGN_OUT_MS = 5000;

function unbox({ model, sensor, install }: Hardware): FakeDevice {
  const pin = install === 'upgrade-with-pin' ? OLD_PIN : undefined;
  const upgradeFrom = install === 'fresh' ? undefined : { version: '3.31.1', pin };
  const device = createFakeDevice({ model, sensor, upgradeFrom });
  device.shiftWallClock(Date.now() - device.ports.clock.now());
  return device;
}

/** What the page shows of the device. Most ticks of the clock change none of it. */
function outwardState(device: FakeDevice): string {
  const { appState, prompt, hasSession, hungCalls } = device;
  const minute = Math.floor(device.ports.clock.now() / 60_000);
  const lockedSeconds = Math.ceil(device.passcodeLockedForMs / 1000);
  return [appState, prompt?.stage, hasSession, hungCalls.length, lockedSeconds, minute].join();
}

/** One fake device and the process that runs on it. The page and the phone's frame share it. */
export class Simulation {
  private state: SimulationState = {
    ...AT_FIRST,
    device: unbox(AT_FIRST.hardware),
    backend: new Backend(),
    launches: 0,
  };
  private readonly listeners = new Set<() => void>();

  constructor() {
    this.startOver();
    this.runClock();
  }

  readonly getState = () => this.state;

  readonly subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  update(change: Partial<SimulationState> = {}): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }

  report(report: string): void {
    this.update({ report });
  }

  startOver(): void {
    this.update(AT_FIRST);
    this.replaceDevice(AT_FIRST.hardware);
  }

  replaceDevice(hardware: Hardware): void {
    this.endProcess('kill');
    const device = unbox(hardware);
    let shown = outwardState(device);
    device.subscribe(() => {
      if (shown === outwardState(device)) return;
      shown = outwardState(device);
      this.update();
    });
    this.update({ ...UNBOXED, hardware, device, backend: new Backend() });
    this.open();
  }

  flip(name: keyof Switches, on: boolean): void {
    this.state.device[SETTERS[name]](on);
    this.update({ switches: { ...this.state.switches, [name]: on } });
  }

  /** Taps the app's icon. The gate starts a new lock when it mounts. */
  open(): void {
    const { device, lock, launches } = this.state;
    if (lock) return device.foreground();
    this.update({ lock: this.createLock(), launches: launches + 1 });
  }

  /** As Fast Refresh does: the same process and the same gate get a new lock. */
  reloadCode(): void {
    this.update({ lock: this.createLock() });
  }

  endProcess(how: 'kill' | 'reboot' | 'reinstall' | 'restoreToNewDevice'): void {
    this.state.device[how]();
    this.update({ lock: null, openedPage: null, answerRefresh: null });
  }

  /** A policy is fixed for the life of a process, so a new one arrives as an app update. */
  shipPolicy(policy: Options): void {
    this.endProcess('kill');
    this.update({ policy });
    this.open();
  }

  private createLock(): AppLock {
    const onError = (error: Error) => this.report(`onError: ${error.message}`);
    return createAppLock(this.portsOf(this.state.device), { ...this.state.policy, onError });
  }

  private portsOf({ ports }: FakeDevice): Ports {
    const signOut = async (order: SignOutOrder) => {
      if (this.state.slowSignOut) {
        await new Promise<void>((resolve) => ports.clock.schedule(SLOW_SIGN_OUT_MS, resolve));
      }
      return ports.hostSession.signOut(order);
    };
    return { ...ports, hostSession: { ...ports.hostSession, signOut } };
  }

  private runClock(): void {
    let last = Math.round(performance.now());
    setInterval(() => {
      const now = Math.round(performance.now());
      if (this.state.clockRuns) this.state.device.advance(now - last);
      last = now;
    }, TICK_MS);
  }
}
