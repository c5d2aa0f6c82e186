import * as kit from 'applock-kit';
import { verifyReceipt } from 'applock-kit/audit';
import { createFakeDevice } from 'applock-kit/testing';
import { createMockServer, type Send } from '../src/mock-server';

export const PIN = '2749';

/** Lets everything run that is not waiting for the user or the network. */
export const rest = () => new Promise<void>((resolve) => setImmediate(resolve));

function createStorage() {
  const items = new Map<string, string>();
  return {
    items,
    get: async (key: string) => items.get(key) ?? null,
    set: async (key: string, value: string) => void items.set(key, value),
    delete: async (key: string) => void items.delete(key),
  };
}

/** Runs the app's own modules on the fake device. A launch loads them afresh, as a new process does. */
export function createPhone() {
  const device = createFakeDevice();
  const storage = createStorage();
  const server = createMockServer(createStorage(), verifyReceipt, () => device.ports.clock.now());
  /** The steps of the app's requests and keychain writes, as they pass. */
  const steps: string[] = [];
  let pause: { at: number; resumed: Promise<void> } | null = null;

  async function around<Result>(name: string, work: () => Promise<Result>) {
    const step = async (when: string) => {
      if (steps.push(`${when} ${name}`) - 1 === pause?.at) await pause.resumed;
    };
    await step('before');
    const result = await work();
    await step('after');
    return result;
  }

  /** Holds the app at the step of this number, counted from now. Gives what lets it go on. */
  function pauseAt(at: number) {
    let resume = () => {};
    steps.length = 0;
    pause = { at, resumed: new Promise((resolve) => (resume = resolve)) };
    return resume;
  }

  async function launch() {
    device.kill();
    pause = null;
    const { ports } = device;
    const secrets: typeof ports.secrets = {
      get: ports.secrets.get,
      set: (key, value) => around('keychain write', () => ports.secrets.set(key, value)),
      delete: (key) => around('keychain delete', () => ports.secrets.delete(key)),
    };
    const send: Send = async (path, init) => {
      const response = await around(path, () => server(path, init));
      const json = response.json.bind(response);
      return Object.assign(response, { json: () => around(`reading ${path}`, json) });
    };

    jest.resetModules();
    // The package keeps no state outside a lock, and is slow to load.
    jest.doMock('applock-kit', () => kit);
    jest.doMock('../src/storage', () => ({ storage }));
    jest.doMock('../src/network', () => ({ send }));
    jest.doMock('applock-kit/expo', () => ({
      createExpoPorts: ({ hostSession }: typeof ports) => ({ ...ports, secrets, hostSession }),
    }));
    const { lock } = jest.requireActual<typeof import('../src/lock')>('../src/lock');
    const { api } = jest.requireActual<typeof import('../src/api')>('../src/api');
    const session = jest.requireActual<typeof import('../src/session')>('../src/session');
    const payments = jest.requireActual<typeof import('../src/payments')>('../src/payments');
    await lock.start();

    async function signIn(name: string) {
      await session.signIn(name);
      if (lock.getSnapshot().screen !== 'setup') return;
      await lock.chooseMethod('pin');
      await lock.submitPin(PIN);
      await lock.submitPin(PIN);
    }
    async function unlock() {
      device.setKeychainLocked(false);
      device.foreground();
      await lock.settled();
      expect(lock.getSnapshot().screen).toBe('pin-pad');
      await lock.submitPin(PIN);
    }
    return { lock, api, payments, signIn, unlock };
  }

  return { device, storage, steps, pauseAt, launch };
}

export type Phone = ReturnType<typeof createPhone>;
export type App = Awaited<ReturnType<Phone['launch']>>;
