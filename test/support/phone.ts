import { createAppLock } from 'applock-kit';
import { createFakeDevice } from 'applock-kit/testing';

export const PIN = '4826';
export const WRONG = '7391';
export const MINUTE = 60_000;

/** A fake device and the lock of its current process, driven only through the public API. */
export class Phone {
  device;
  lock;
  options;
  /** Lets a test stand between the lock and the device's ports. */
  wrap = (ports) => ports;
  /** The release that the app is built with. */
  createAppLock = createAppLock;

  constructor({ device = {}, options = {} } = {}) {
    this.device = createFakeDevice(device);
    this.options = options;
  }

  get view() {
    return this.lock.getSnapshot();
  }

  async start() {
    this.lock = this.createAppLock(this.wrap(this.device.ports), this.options);
    await this.lock.start();
    return this.settle();
  }

  async settle() {
    await this.lock.settled();
    return this;
  }

  relaunch(how = 'kill') {
    this.device[how]();
    return this.start();
  }

  async signIn(options?) {
    this.device.signIn();
    return this.lock.signedIn(options);
  }

  async register(pin = PIN) {
    await this.lock.submitPin(pin);
    return this.lock.submitPin(pin);
  }

  async choose(method, pin = PIN) {
    await this.lock.chooseMethod(method);
    if (method === 'pin') await this.register(pin);
    if (method === 'device') await this.answer('match');
    return this;
  }

  answer(answer) {
    this.device.answerPrompt(answer);
    return this.settle();
  }

  leave() {
    this.device.background();
    return this.settle();
  }

  comeBack() {
    this.device.foreground();
    return this.settle();
  }

  async trip(ms = 0) {
    await this.leave();
    this.device.advance(ms);
    return this.comeBack();
  }

  wait(ms) {
    this.device.advance(ms);
    return this.settle();
  }

  async miss(times) {
    for (let count = 0; count < times; count++) await this.lock.submitPin(WRONG);
    return this;
  }

  async types(from = 0) {
    return (await this.lock.events({ from })).map((event) => event.type);
  }

  /** The events that `act` records, without their envelopes. */
  async recording(act) {
    const from = this.device.backupLog().at(-1).seq + 1;
    await act();
    await this.settle();
    return (await this.lock.events({ from })).map(({ seq, v, at, ...event }) => event);
  }

  pinsInKeychain() {
    return Object.keys(this.device.keychain()).filter((key) => key.includes('pin'));
  }
}

export function fresh(setup?) {
  return new Phone(setup).start();
}

export async function atSetup(setup?) {
  const phone = await fresh(setup);
  await phone.signIn({ account: setup?.account });
  return phone;
}

export async function using(method, setup?) {
  return (await atSetup(setup)).choose(method, setup?.pin);
}

export async function lockedWith(method, setup?) {
  return (await using(method, setup)).trip();
}

export function upgraded(pin: string | null = PIN, setup: Record<string, object> = {}) {
  const upgradeFrom = { version: '3.31.1', pin: pin ?? undefined };
  return fresh({ ...setup, device: { ...setup.device, upgradeFrom } });
}
