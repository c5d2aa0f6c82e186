import type { AndroidManifest, ConfigPlugin } from 'expo/config-plugins';
import { libraryManifests } from './libraries';
import { withLastEdit } from './project';

/**
 * expo-screen-capture declares these for its screenshot listener, which the lock never uses.
 * Its DETECT_SCREEN_CAPTURE always stays, since the module needs that to load.
 */
const IMAGES = 'android.permission.READ_MEDIA_IMAGES';
const STORAGE = 'android.permission.READ_EXTERNAL_STORAGE';

/** Every host has these two, so what they declare says nothing about its needs. */
const ALWAYS_THERE = ['expo', 'expo-screen-capture'];

/** The lint hint marks a removal as ours, so that a later prebuild can take it back. */
const REMOVAL = { 'tools:node': 'remove', 'tools:ignore': 'ScopedStorage' };

type Entry = { $: { 'android:name': string } & Record<string, string | undefined> };
const isRemoval = ({ $ }: Entry) => $['tools:node'] === 'remove';
const isOurs = (entry: Entry) =>
  isRemoval(entry) && entry.$['tools:ignore'] === REMOVAL['tools:ignore'];

/** Removes each permission that the host does not need; or both, or neither, as `block` says. */
export const withMediaPermissions: ConfigPlugin<boolean | undefined> = (config, block) => {
  const listedByHost = [...(config.android?.permissions ?? [])];
  return withLastEdit<AndroidManifest>(config, 'android', 'manifest', (file, { android }) => {
    const libraries = block === undefined ? libraryManifests(config, ALWAYS_THERE) : [];
    let entries: Entry[] = file.manifest['uses-permission'] ?? [];

    for (const name of [IMAGES, STORAGE]) {
      const own = entries.filter((entry) => entry.$['android:name'] === name && !isOurs(entry));
      if (own.some(isRemoval)) continue;
      // Expo goes on to add STORAGE to every app, but only a host or its plugins add IMAGES.
      const list = name === IMAGES ? (android?.permissions ?? []) : listedByHost;
      const listed = list.some((one) => one === name || `android.permission.${one}` === name);
      const added = name === IMAGES && own.length > 0;
      const needed = listed || added || libraries.some((text) => text.includes(name));

      entries = entries.filter((entry) => entry.$['android:name'] !== name);
      if (block ?? !needed) entries.push({ $: { 'android:name': name, ...REMOVAL } });
      else entries.push(...(listed && own.length === 0 ? [{ $: { 'android:name': name } }] : own));
    }
    file.manifest['uses-permission'] = entries;
    file.manifest.$ = { ...file.manifest.$, 'xmlns:tools': 'http://schemas.android.com/tools' };
  });
};
