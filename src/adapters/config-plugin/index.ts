// Expo's config plugin. It runs on Node, while the native projects are generated.
import { createRunOncePlugin, type ConfigPlugin } from 'expo/config-plugins';
import { withAndroidBackups } from './android-backups';
import { withFaceIdText, withLocalizations } from './ios-texts';
import { languagesOf } from './languages';
import { withMediaPermissions } from './media-permissions';
import { readPluginOptions } from './options';
import { withQuickCrypto } from './quick-crypto-plugin';
import { withSceneLifecycle } from './scene-lifecycle';

const withAppLock: ConfigPlugin<unknown> = (config, given) => {
  const options = readPluginOptions(given);
  const { faceIDPermission, sceneLifecycle, androidBackups, blockMediaPermissions } = options;
  const locales = options.locales ?? languagesOf(config);
  config = withFaceIdText(config, { faceIDPermission, locales });
  config = withLocalizations(config, locales);
  if (sceneLifecycle) config = withSceneLifecycle(config);
  if (androidBackups) config = withAndroidBackups(config);
  config = withMediaPermissions(config, blockMediaPermissions);
  return withQuickCrypto(config);
};

export default createRunOncePlugin(withAppLock, 'applock-kit');
