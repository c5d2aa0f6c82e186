/** Each entry point's folder under src. package.json lists the same names. */
export const ENTRIES = {
  index: '.',
  testing: 'testing',
  invariants: 'invariants',
  audit: 'audit',
  server: 'server',
  ui: 'adapters/ui',
  navigation: 'adapters/navigation',
  'expo-router': 'adapters/expo-router',
  node: 'adapters/node',
  expo: 'adapters/expo',
  'react-native': 'adapters/react-native',
};

/** These load native modules, so a web bundle gets src/adapters/web in their place. */
export const PHONE_ENTRIES = ['expo', 'react-native'];
