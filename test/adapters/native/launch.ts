import * as android from './android-expo-modules';
import { androidKeychain } from './android-keychain';
import { loadPackage } from './bundle';
import { localAuthentication, secureStore } from './expo-modules';
import { keychainManager } from './keychain-manager';
import { nitroModules } from './quick-crypto';
import { expoSqlite, opSqlite } from './sqlite-modules';

const PEERS = [
  'expo-local-authentication',
  'expo-secure-store',
  'expo-sqlite',
  'react-native-keychain',
  '@op-engineering/op-sqlite',
];

const IOS = { localAuthentication, secureStore, keychain: keychainManager };
const ANDROID = { ...android, keychain: androidKeychain };

function nativeLayer(phone) {
  const system = phone.os === 'android' ? ANDROID : IOS;
  const modules = {
    ExpoLocalAuthentication: phone.mayHang(system.localAuthentication(phone)),
    ExpoSecureStore: phone.mayHang(system.secureStore(phone)),
    ExpoSQLite: expoSqlite(phone),
    RNKeychainManager: phone.mayHang(system.keychain(phone)),
    OPSQLite: opSqlite(phone),
  };
  for (const name of phone.absent) delete modules[name];
  function requireNativeModule(name) {
    if (!modules[name]) throw new Error(`Cannot find native module '${name}'`);
    return modules[name];
  }
  const expo = { requireNativeModule, Platform: { OS: phone.os } };
  return {
    expo,
    'expo-modules-core': expo,
    'expo-asset': {},
    react: jest.requireActual('react'),
    'react-native': {
      NativeModules: modules,
      TurboModuleRegistry: { getEnforcing: requireNativeModule },
      Platform: {
        OS: phone.os,
        Version: phone.apiLevel,
        isPad: phone.isPad,
        constants: { reactNativeVersion: { major: 0, minor: 86, patch: 3 } },
      },
      Dimensions: { get: () => phone.screen },
      AppState: {
        get currentState() {
          return phone.appState;
        },
        addEventListener(event, listener) {
          phone.appStateEvents.on(event, listener);
          return { remove: () => phone.appStateEvents.off(event, listener) };
        },
      },
    },
  };
}

// The lock loads the curve on first use, which after every reset would build its tables again.
for (const name of ['@noble/curves/ed25519.js', '@noble/hashes/utils.js']) {
  let exports;
  jest.doMock(name, () => (exports ??= jest.requireActual(name)));
}

let loadedOn = null;

/** Loads `entry` as a new process on `phone` would: over the real packages' JavaScript. */
export function launch(phone, entry) {
  phone.appStateEvents.removeAllListeners();
  phone.process = {};
  // The adapters keep nothing between calls of their factories, and loading them again is slow.
  if (loadedOn === phone) return require(entry);
  loadedOn = phone;
  const layer = nativeLayer(phone);
  Object.assign(globalThis, { __OPSQLiteProxy: undefined });
  jest.resetModules();
  jest.doMock('react-native', () => layer['react-native']);
  jest.doMock('react-native-nitro-modules', () => nitroModules(phone));
  for (const name of PEERS) {
    jest.doMock(name, () => {
      if (phone.absent.includes(name)) throw new Error(`Cannot find module '${name}'`);
      return loadPackage(name, layer);
    });
  }
  return require(entry);
}

export function createHostSession() {
  const session = {
    signedIn: false,
    isSignedIn: async () => session.signedIn,
    signOut: async () => void (session.signedIn = false),
  };
  return session;
}

const portsOf =
  (entry, factory) =>
  (phone, options = {}) =>
    launch(phone, entry)[factory]({ hostSession: createHostSession(), ...options });

export const expoPorts = portsOf('applock-kit/expo', 'createExpoPorts');
export const reactNativePorts = portsOf('applock-kit/react-native', 'createReactNativePorts');

export const TOOLCHAINS = [
  { name: 'Expo', portsOn: expoPorts },
  { name: 'bare React Native', portsOn: reactNativePorts },
];
