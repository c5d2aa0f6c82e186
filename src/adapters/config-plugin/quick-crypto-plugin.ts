import type { ConfigPlugin } from 'expo/config-plugins';
import { installedVersion, requireFrom } from './project';

const NAME = 'react-native-quick-crypto';

/** Its plugin raises the iOS deployment target to what its C++ needs. */
export const withQuickCrypto: ConfigPlugin = (config) => {
  const version = installedVersion(config, NAME);
  // It runs only once, so a host that lists it, perhaps with options, must be the one to run it.
  const listed = config.plugins?.some((plugin) => [plugin].flat()[0] === NAME);
  if (version === null || listed) return config;

  let plugin: ConfigPlugin;
  try {
    plugin = requireFrom(config)(`${NAME}/app.plugin.js`) as ConfigPlugin;
  } catch (cause) {
    if (installedVersion(config, 'expo-build-properties') !== null) throw cause;
    throw new Error(
      `${NAME} ${version} needs expo-build-properties. Run "npx expo install expo-build-properties", or upgrade ${NAME} to 1.1.7 or later.`,
      { cause },
    );
  }
  return plugin(config);
};
