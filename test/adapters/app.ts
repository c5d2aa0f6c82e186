import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createAppLock } from 'applock-kit';
import { createHostSession } from './native/launch';

export const TOKEN = 'token-7f3a9c';
/** The lock of the latest launch. */
export let lock;
afterEach(() => lock?.stop());

/** The real lock, over the real packages' JavaScript, signed in on `phone`. */
export async function appOn(portsOn, phone, options = {}, portOptions = {}) {
  const hostSession = createHostSession();
  const app = {
    hostSession,
    async relaunch() {
      await lock?.stop();
      lock = createAppLock(portsOn(phone, { hostSession, ...portOptions }), options);
      await lock.start();
    },
    async signIn() {
      hostSession.signedIn = true;
      await lock.signedIn();
    },
    async shows(screen) {
      // The stand-in's prompt is answered within one turn of the event loop.
      await lock.settled();
      await new Promise(setImmediate);
      await lock.settled();
      expect(lock.getSnapshot()).toMatchObject({ screen });
    },
    async registerPin() {
      await lock.submitPin('2580');
      await lock.submitPin('2580');
    },
    async leaveAndReturn() {
      phone.moveTo('background');
      await lock.settled();
      expect(await lock.vault.get('token')).toMatchObject({ ok: false });
      phone.moveTo('active');
    },
    storedText: () =>
      JSON.stringify([phone.keychain, [...(phone.preferences ?? [])]]) +
      readdirSync(phone.directory).map((name) => readFileSync(join(phone.directory, name))),
  };
  phone.quickHash = true;
  await app.relaunch();
  await app.signIn();
  return app;
}

export const expectToken = async (value = TOKEN) =>
  expect(await lock.vault.get('token')).toEqual({ ok: true, value });
