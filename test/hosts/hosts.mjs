const LOCK_MODULES = {
  'expo-local-authentication': '*',
  'expo-screen-capture': '*',
  'expo-secure-store': '*',
  'expo-sqlite': '*',
  'react-native-nitro-modules': '~0.37.2',
  'react-native-quick-base64': '~3.0.1',
  'react-native-quick-crypto': '~1.1.7',
  'react-native-safe-area-context': '*',
  'react-native-screens': '*',
};

/** By SDK. `modules` take the SDK's version where it names one; `pinned` are taken as they stand. */
export const HOSTS = {
  54: {
    template: 'expo-template-default@54.0.64',
    expo: '54.0.38',
    node: 20,
    layout: 'app/_layout.tsx',
    web: true,
    modules: { ...LOCK_MODULES, 'expo-build-properties': '*' },
    pinned: { 'react-native-keychain': '10.0.0', 'react-native-quick-crypto': '1.0.18' },
  },
  57: {
    template: 'expo-template-default@57.0.28',
    expo: '57.0.34',
    node: 20,
    layout: 'src/app/_layout.tsx',
    web: true,
    modules: LOCK_MODULES,
  },
  // SDK 59's templates and several of its modules could not be had, so these are SDK 58's.
  59: {
    template: 'expo-template-blank-typescript@58.0.2',
    expo: '59.0.1',
    node: 22,
    modules: LOCK_MODULES,
    pinned: {
      'expo-local-authentication': '^58.0.0',
      'expo-screen-capture': '^58.0.0',
      'expo-secure-store': '^58.0.0',
      'expo-status-bar': '^58.0.0',
    },
  },
};
