import * as kit from 'applock-kit';
import { createFakeDevice } from 'applock-kit/testing';

export const PIN = '2749';
const never = () => new Promise(() => {});

/** A phone on which Ana signed in before the lock, running the snippets of docs/guides/ship-it.md. */
export class ShippedPhone {
  device;
  items = new Map([['token', 'ana.0']]);
  keychainLocked = false;
  cached = true;
  clearedAll = false;
  /** Takes the newest token, and the one before it again. */
  server = { turn: 0, rotations: 0, revoked: false };
  /** Counts the moments before and after each write and rotation. The app dies at `killAt`. */
  moments = 0;
  killAt = Infinity;
  onKill = () => {};

  constructor(model = 'iphone') {
    this.device = createFakeDevice({ model });
  }

  lockKeychain(locked) {
    this.keychainLocked = locked;
    this.device.setKeychainLocked(locked);
  }

  private rotate(token) {
    const { server } = this;
    server.rotations += 1;
    if (token === `ana.${server.turn}`) server.turn += 1;
    else if (token !== `ana.${server.turn - 1}`) server.revoked = true;
    return server.revoked ? null : `ana.${server.turn}`;
  }

  /** A new process, whose lock is not yet started. */
  load() {
    this.device.kill();
    const { ports } = this.device;
    const alive = () => this.device.ports === ports;
    const moment = async () => {
      if (alive() && this.moments++ === this.killAt) {
        this.device.kill();
        this.onKill();
      }
      if (!alive()) await never();
    };
    const write =
      (work) =>
      async (...given) => {
        await moment();
        const result = await work(...given);
        await moment();
        return result;
      };
    const writing = (port, ...names) => ({
      ...port,
      ...Object.fromEntries(names.map((name) => [name, write(port[name])])),
    });
    const items = () => {
      if (this.keychainLocked) throw new Error('User interaction is not allowed.');
      return this.items;
    };

    jest.resetModules();
    // The package keeps no state outside a lock, and is slow to load.
    jest.doMock('applock-kit', () => kit);
    jest.doMock('applock-kit/expo', () => ({
      createExpoPorts: ({ hostSession }) => ({
        ...ports,
        hostSession,
        secrets: writing(ports.secrets, 'set', 'delete'),
        eventStore: writing(ports.eventStore, 'append'),
        protectedStore: writing(ports.protectedStore, 'create', 'delete'),
      }),
    }));
    jest.doMock('expo-secure-store', () => ({
      getItemAsync: async (key) => items().get(key) ?? null,
      setItemAsync: write((key, value) => void items().set(key, value)),
      deleteItemAsync: write((key) => void items().delete(key)),
    }));
    jest.doMock('../docs/shipped/your-app', () => ({
      accountOf: (token) => token.split('.')[0],
      rotate: write((token) => this.rotate(token)),
      clearCaches: write((all) => void Object.assign(this, { cached: false, clearedAll: all })),
    }));
    const files = ['lock', 'token', 'refresh', 'sign-in', 'wipe'];
    return Object.assign({}, ...files.map((file) => require(`../docs/shipped/${file}`)));
  }

  /** Launches the app, and passes Unlock Setup or the lock screen. */
  async open(method = 'pin') {
    const app = this.load();
    const { lock } = app;
    await lock.start();
    if (lock.getSnapshot().screen === 'setup') await lock.chooseMethod(method);
    await lock.settled();
    this.device.answerPrompt('match');
    await lock.settled();
    for (let entry = 0; entry < 2 && lock.getSnapshot().pinPad; entry++) await lock.submitPin(PIN);
    return app;
  }

  /** Whether the app died at this moment of `work`, which may have fewer. */
  diesAt(moment, work) {
    this.killAt = this.moments + moment;
    const killed = new Promise((resolve) => (this.onKill = () => resolve(true)));
    return Promise.race([killed, work().then(() => false)]).finally(() => (this.killAt = Infinity));
  }
}
