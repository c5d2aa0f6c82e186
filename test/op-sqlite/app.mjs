/* global print, callAfter */
// Runs on JavaScriptCore. launch.mjs calls it from Node.
import { open } from '@op-engineering/op-sqlite';
import { createAppLock } from 'applock-kit';
import { createReactNativePorts } from 'applock-kit/react-native';
import * as testing from 'applock-kit/testing';
import { observe } from './observations.cjs';

// React Native supplies timers, and the bare engine has none. The lock has loaded by now, so it runs without rests.
const timers = new Set();
globalThis.clearTimeout = (timer) => timers.delete(timer);
globalThis.setTimeout = (callback, ms = 0) => {
  const timer = {};
  timers.add(timer);
  callAfter(ms, () => timers.delete(timer) && callback());
  return timer;
};

const send = (message) => print(JSON.stringify(message));

// A page limit belongs to one connection, so a test needs the adapter's own.
let connection;
const proxy = globalThis.__OPSQLiteProxy;
const openNative = proxy.open;
proxy.open = (options) => (connection = openNative(options));

let device, lock;

/** The fake device dies with the process, so Node keeps what a phone would. */
async function restore(kept) {
  device = testing.createFakeDevice({ seed: kept.launches });
  device.advance(kept.launches * 60_000);
  if (kept.hasSession) device.signIn();
  for (const [key, value] of Object.entries(kept.keychain)) {
    await device.ports.secrets.set(key, value);
  }
  device.subscribe(() => {
    send({ kept: { keychain: device.keychain(), hasSession: device.hasSession } });
  });
}

function ports() {
  const { eventStore, ...fakes } = device.ports;
  return createReactNativePorts(fakes);
}

let nextQuestion = 0;
const questions = new Map();
const askNode = (question) =>
  new Promise((resolve) => {
    questions.set(++nextQuestion, resolve);
    send({ question, id: nextQuestion });
  });

const FAULTS = {
  none: (store) => store,
  'never conflicts': (store) => ({
    ...store,
    append: (...given) => store.append(...given).then(() => 'appended'),
  }),
  'prunes one short': (store) => ({ ...store, prune: (seq) => store.prune(seq - 1) }),
  'deletes what it should set aside': (store) => ({
    ...store,
    setAside: () => store.prune(Number.MAX_SAFE_INTEGER),
  }),
};

let store;
const CALLS = {
  restore,
  reply: (id, value) => questions.get(id)(value),
  observe: () => observe(open),
  contracts(fault) {
    const openStore = () => FAULTS[fault](ports().eventStore);
    return testing.runContracts([
      ...testing.eventStoreContract(openStore),
      ...testing.setAsideContract(openStore, {
        kept: () => askNode('kept'),
        damage: () => askNode('damage'),
      }),
    ]);
  },
  store: (name, ...given) => (store ??= ports().eventStore)[name](...given),
  sql: async (sql) => (await connection.execute(sql)).rows,
  refuseWrites: (refuses) => globalThis.refuseWrites(refuses),
  start: (options) => (lock = createAppLock(ports(), options)).start(),
  lock: (name, ...given) => lock[name](...given),
  vault: (name, ...given) => lock.vault[name](...given),
  device: (name, ...given) => device[name](...given),
  snapshot: () => lock.settled().then(() => lock.getSnapshot()),
};

globalThis.call = async (id, name, given) => {
  try {
    send({ id, value: await CALLS[name](...given) });
  } catch (error) {
    send({ id, error: { message: error.message, code: error.code } });
  }
};
