import { join } from 'node:path';
import { createAppLock } from 'applock-kit';
import { createFileSecretStore, createSqliteEventStore } from 'applock-kit/node';
import { createFakeDevice } from 'applock-kit/testing';

export const PIN = '4826';

export function storageIn(folder) {
  return {
    eventStore: createSqliteEventStore(join(folder, 'log.db')),
    secrets: createFileSecretStore(folder),
  };
}

/** A signed-in device on real storage. The hasher is the fake one unless `ports` brings another. */
export function portsFor(folder, ports = {}) {
  const device = createFakeDevice();
  device.signIn();
  return { ...device.ports, ...storageIn(folder), ...ports };
}

/** What a PIN user has stored after `events` events' worth of unlocks. */
export async function history(events, pinHasher, options) {
  const device = createFakeDevice();
  const lock = createAppLock({ ...device.ports, ...(pinHasher && { pinHasher }) }, options);
  await lock.start();
  await lock.signedIn();
  await lock.chooseMethod('pin');
  await lock.submitPin(PIN);
  await lock.submitPin(PIN);
  if (options?.vault) await lock.vault.set('token', 'secret');
  while ((await device.ports.eventStore.lastSeq()) < events) {
    await lock.lockNow();
    await lock.submitPin(PIN);
  }
  return { log: device.backupLog(), keychain: device.keychain() };
}

export async function install(folder, events, pinHasher) {
  const { log, keychain } = await history(events, pinHasher);
  const { eventStore, secrets } = storageIn(folder);
  await eventStore.append(0, log);
  await eventStore.close();
  for (const [key, value] of Object.entries(keychain)) await secrets.set(key, value);
  return folder;
}

export function expectScreen(lock, screen) {
  const actual = lock.getSnapshot().screen;
  if (actual !== screen) throw new Error(`Expected the screen "${screen}", not "${actual}".`);
}
