// Expo's config plugin. It runs on Node, while the native projects are generated.
import { createRunOncePlugin, type ConfigPlugin } from 'expo/config-plugins';
import { withAndroidBackups } from './android-backups';
import { withFaceIdText, withLocalizations } from './ios-texts';
import { readPluginOptions } from './options';
import { withQuickCrypto } from './quick-crypto-plugin';
import { withSceneLifecycle } from './scene-lifecycle';

const withAppLock: ConfigPlugin<unknown> = (config, given) => {
  const { faceIDPermission, locales, sceneLifecycle, androidBackups } = readPluginOptions(given);
  config = withFaceIdText(config, { faceIDPermission, locales });
  config = withLocalizations(config, locales);
  if (sceneLifecycle) config = withSceneLifecycle(config);
  if (androidBackups) config = withAndroidBackups(config);
  return withQuickCrypto(config);
};

export default createRunOncePlugin(withAppLock, 'applock-kit');
