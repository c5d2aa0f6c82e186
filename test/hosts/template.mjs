import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { install, run, scratchDirectory } from '../package/workspace.mjs';

export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

export function editJson(path, edit) {
  const value = readJson(path);
  edit(value);
  writeFileSync(path, JSON.stringify(value, null, 2));
}

async function unpack(name, directory) {
  const packed = await run(directory, 'npm', ['pack', '--silent', '--prefer-offline', name]);
  await run(directory, 'tar', ['-xzf', packed.trim(), '--strip-components', '1']);
  return directory;
}

/** The environment in which `node` is at least version `major`. */
export async function environmentWithNode(major) {
  if (Number.parseInt(process.versions.node) >= major) return {};
  if (process.platform !== 'linux') throw new Error(`Run this on Node ${major} or later.`);
  const directory = scratchDirectory();
  await install(directory, '--prefix', '.', `node-linux-${process.arch}@${major}`);
  const bin = join(directory, `node_modules/node-linux-${process.arch}/bin`);
  return { PATH: `${bin}${delimiter}${process.env.PATH}` };
}

/**
 * Unpacks one of Expo's templates, adds `modules`, and sets every version to the one that this
 * release of `expo` names, as `expo install --fix` does. Installs nothing.
 */
export async function createFromTemplate(directory, { template, expo, modules, pinned }) {
  const sdk = scratchDirectory();
  await Promise.all([unpack(template, directory), unpack(`expo@${expo}`, sdk)]);
  const versions = { ...readJson(join(sdk, 'bundledNativeModules.json')), expo };
  editJson(join(directory, 'package.json'), ({ dependencies, devDependencies }) => {
    Object.assign(dependencies, modules);
    for (const name in dependencies) dependencies[name] = versions[name] ?? dependencies[name];
    Object.assign(dependencies, pinned);
    for (const linter of ['eslint', 'eslint-config-expo']) delete devDependencies[linter];
  });
  // The first `expo start` writes this file.
  writeFileSync(join(directory, 'expo-env.d.ts'), '/// <reference types="expo/types" />\n');
}
