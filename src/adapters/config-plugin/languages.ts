import type { AppConfig } from './project';

const codesIn = (list: unknown) =>
  Array.isArray(list) ? list.filter((code) => typeof code === 'string') : [];

/** The languages that the app's own config says it has on iOS. */
export function languagesOf(config: AppConfig): string[] {
  const localization = config.plugins?.find((plugin) => plugin[0] === 'expo-localization');
  const { supportedLocales } = (localization?.[1] ?? {}) as {
    supportedLocales?: { ios?: unknown };
  };
  return [
    ...codesIn(config.ios?.infoPlist?.CFBundleLocalizations),
    ...codesIn(supportedLocales?.ios ?? supportedLocales),
    ...Object.keys(config.locales ?? {}),
  ];
}
