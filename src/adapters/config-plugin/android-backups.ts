import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  AndroidConfig,
  WarningAggregator,
  withDangerousMod,
  type AndroidManifest,
  type ConfigPlugin,
} from 'expo/config-plugins';
import { withLastEdit } from './project';

/** Each is encrypted under a keystore key that no backup carries, so a restored copy is unreadable. */
const EXCLUDED = [
  ['sharedpref', 'SecureStore.xml'],
  ['sharedpref', 'RN_KEYCHAIN.xml'],
  ['file', 'datastore/RN_KEYCHAIN.preferences_pb'],
] as const;

const element = (name: string, lines: string[]) => [
  `<${name}>`,
  ...lines.map((line) => `  ${line}`),
  `</${name}>`,
];
const exclusions = EXCLUDED.map(([domain, path]) => `<exclude domain="${domain}" path="${path}"/>`);

/** Android 11 and older read the first; later versions read the second. */
const RULES = [
  {
    attribute: 'android:fullBackupContent',
    name: 'applock_backup_rules',
    lines: element('full-backup-content', exclusions),
  },
  {
    attribute: 'android:dataExtractionRules',
    name: 'applock_data_extraction_rules',
    lines: element('data-extraction-rules', [
      ...element('cloud-backup', exclusions),
      ...element('device-transfer', exclusions),
    ]),
  },
];

function pointAtRules(manifest: AndroidManifest): void {
  const application: Record<string, string | undefined> =
    AndroidConfig.Manifest.getMainApplicationOrThrow(manifest).$;
  for (const { attribute, name } of RULES) {
    const present = (application[attribute] ??= `@xml/${name}`);
    // expo-secure-store's own rules leave out the same secrets, and "false" leaves out everything.
    if (/^(@xml\/(applock|secure_store)_.*|false)$/.test(present)) continue;
    WarningAggregator.addWarningAndroid(
      'applock-kit',
      `${attribute} is already ${present}. Add these to it, then set the option androidBackups to false: ${exclusions.join(' ')}`,
    );
  }
}

/** Keeps the lock's secrets out of Auto Backup and device transfers. */
export const withAndroidBackups: ConfigPlugin = (config) =>
  withDangerousMod(withLastEdit(config, 'android', 'manifest', pointAtRules), [
    'android',
    (mod) => {
      const folder = join(mod.modRequest.platformProjectRoot, 'app/src/main/res/xml');
      mkdirSync(folder, { recursive: true });
      for (const { name, lines } of RULES) {
        const text = ['<?xml version="1.0" encoding="utf-8"?>', ...lines, ''].join('\n');
        writeFileSync(join(folder, `${name}.xml`), text);
      }
      return mod;
    },
  ]);
