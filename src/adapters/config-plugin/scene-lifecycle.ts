import { WarningAggregator, type ConfigPlugin, type InfoPlist } from 'expo/config-plugins';
import { installedVersion, withLastEdit } from './project';

/** Expo's scene delegate came in 57.0.23, and from SDK 58 the template uses it by itself. */
const FIRST_PATCH = 23;

const MANIFEST = {
  UIApplicationSupportsMultipleScenes: false,
  UISceneConfigurations: {
    UIWindowSceneSessionRoleApplication: [
      {
        UISceneConfigurationName: 'Default Configuration',
        UISceneDelegateClassName: 'EXExpoAppSceneDelegate',
      },
    ],
  },
};

const PROVIDER = 'ExpoReactNativeFactoryProvider';
const CLASS = 'class AppDelegate: ExpoAppDelegate {';
const MAKES_WINDOW = /^.*\bwindow = UIWindow\(.*\r?\n/m;
const STARTS_REACT = /^.*\bfactory\.startReactNative\([^()]*\)\r?\n/m;

const OWN_WAY = 'Adopt it yourself, and set the option sceneLifecycle to false.';

/** The scene delegate makes the window and starts React Native, so the app delegate must not. */
function handOverToScene(swift: string): string {
  if (swift.includes(PROVIDER)) return swift;
  if (!swift.includes(CLASS) || !MAKES_WINDOW.test(swift) || !STARTS_REACT.test(swift)) {
    throw new Error(
      `applock-kit cannot move this AppDelegate to the scene lifecycle, as it is not the template's. ${OWN_WAY}`,
    );
  }
  return swift
    .replace(CLASS, `class AppDelegate: ExpoAppDelegate, ${PROVIDER} {`)
    .replace(MAKES_WINDOW, '')
    .replace(STARTS_REACT, '');
}

/** An app built with the iOS 27 SDK does not launch without it. */
export const withSceneLifecycle: ConfigPlugin = (config) => {
  const [major, minor, patch = 0] = (installedVersion(config, 'expo') ?? '')
    .split('.')
    .map((part) => Number.parseInt(part));
  if (major !== 57 || config.ios?.infoPlist?.UIApplicationSceneManifest) return config;

  if (minor === 0 && patch < FIRST_PATCH) {
    return withLastEdit(config, 'ios', 'infoPlist', () => {
      WarningAggregator.addWarningIOS(
        'applock-kit',
        `Building with the iOS 27 SDK needs the scene lifecycle: upgrade expo to 57.0.${FIRST_PATCH} or later.`,
      );
    });
  }
  config = withLastEdit<{ contents: string }>(config, 'ios', 'appDelegate', (file) => {
    file.contents = handOverToScene(file.contents);
  });
  return withLastEdit<InfoPlist>(config, 'ios', 'infoPlist', (plist) => {
    plist.UIApplicationSceneManifest ??= MANIFEST;
  });
};
