import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { projectRoot, type AppConfig } from './project';

const textOf = (file: string) => (existsSync(file) ? readFileSync(file, 'utf8') : null);

/** Looks in the folders, since a package's `exports` may hide its package.json. */
function folderOf(name: string, from: string): string | undefined {
  const found = createRequire(join(from, 'package.json'))
    .resolve.paths(name)
    ?.map((modules) => join(modules, name))
    .find((folder) => existsSync(folder));
  return found && realpathSync(found);
}

/** The Android manifests of the host's dependencies and of theirs, without their comments. */
export function libraryManifests(config: AppConfig, except: readonly string[]): string[] {
  const root = projectRoot(config);
  const folders = new Set([root]);
  for (const folder of folders) {
    const { dependencies, devDependencies } = JSON.parse(
      textOf(join(folder, 'package.json')) ?? '{}',
    ) as Record<string, object | undefined>;
    for (const name of Object.keys({ ...dependencies, ...(folder === root && devDependencies) })) {
      const found = except.includes(name) ? undefined : folderOf(name, folder);
      if (found) folders.add(found);
    }
  }
  return [...folders]
    .flatMap((folder) => textOf(join(folder, 'android/src/main/AndroidManifest.xml')) ?? [])
    .map((text) => text.replace(/<!--.*?-->/gs, ''));
}
