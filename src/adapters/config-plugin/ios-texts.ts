import type { ConfigPlugin, InfoPlist } from 'expo/config-plugins';
import { withLastEdit } from './project';

const ENGLISH = 'Unlock the app with Face ID.';
const SPANISH = 'Desbloquea la app con Face ID.';

/** The option wins, then the host's own text, then ours. iOS ends an app that has none. */
export const withFaceIdText: ConfigPlugin<{
  faceIDPermission: string | undefined;
  locales: readonly string[];
}> = (config, { faceIDPermission, locales }) => {
  const hostText: unknown = config.ios?.infoPlist?.NSFaceIDUsageDescription;
  const chosen = faceIDPermission ?? (typeof hostText === 'string' ? hostText : '');
  const text = chosen || ENGLISH;
  // Set here too, or Expo's own plugins would put their general wording first.
  config.ios = {
    ...config.ios,
    infoPlist: { ...config.ios?.infoPlist, NSFaceIDUsageDescription: text },
  };
  for (const code of locales.filter((one) => /^es($|[-_])/.test(one))) {
    if (chosen || config.locales?.[code]) continue;
    config.locales = { ...config.locales, [code]: { ios: { NSFaceIDUsageDescription: SPANISH } } };
  }
  return withLastEdit<InfoPlist>(config, 'ios', 'infoPlist', (plist) => {
    if (faceIDPermission || !plist.NSFaceIDUsageDescription) plist.NSFaceIDUsageDescription = text;
  });
};

/** iOS reports only a language that the app lists, so without this the screens are always English. */
export const withLocalizations: ConfigPlugin<readonly string[]> = (config, locales) =>
  withLastEdit<InfoPlist>(config, 'ios', 'infoPlist', (plist) => {
    const listed = Array.isArray(plist.CFBundleLocalizations) ? plist.CFBundleLocalizations : [];
    if (locales.length > 0) plist.CFBundleLocalizations = [...new Set([...listed, ...locales])];
  });
