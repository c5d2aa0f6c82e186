import { createRequire } from 'node:module';
import { join } from 'node:path';
import { withBaseMod, type ConfigPlugin, type ModPlatform } from 'expo/config-plugins';

export type AppConfig = Parameters<ConfigPlugin>[0];

export function projectRoot(config: AppConfig): string {
  const root: unknown = config._internal?.projectRoot;
  return typeof root === 'string' ? root : process.cwd();
}

/** Loads from the host's project, wherever this package is installed. */
export function requireFrom(config: AppConfig): NodeJS.Require {
  return createRequire(join(projectRoot(config), 'package.json'));
}

export function installedVersion(config: AppConfig, name: string): string | null {
  try {
    return (requireFrom(config)(`${name}/package.json`) as { version: string }).version;
  } catch {
    return null;
  }
}

/** Edits a native file after every other plugin has, whatever the order in app.json. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- `mod` decides it
export function withLastEdit<Contents>(
  config: AppConfig,
  platform: ModPlatform,
  mod: string,
  edit: (contents: Contents, finalConfig: AppConfig) => void,
): AppConfig {
  return withBaseMod<Contents>(config, {
    platform,
    mod,
    async action({ modRequest: { nextMod, ...modRequest }, ...rest }) {
      const before = { ...rest, modRequest };
      const after = nextMod ? await nextMod(before) : before;
      edit(after.modResults, after);
      return after;
    },
  });
}
