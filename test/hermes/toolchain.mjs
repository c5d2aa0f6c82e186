import { execFileSync } from 'node:child_process';
import { realpathSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const root = fileURLToPath(new URL('../..', import.meta.url)).replace(/[\\/]$/, '');

function binary(packageName, folder, name) {
  const platform = { linux: 'linux64-bin', darwin: 'osx-bin', win32: 'win64-bin' }[
    process.platform
  ];
  return join(dirname(require.resolve(`${packageName}/package.json`)), folder, platform, name);
}

/**
 * Bundles `entryFile` for iOS as a release build would, into `outFile`. `applock-kit` resolves to
 * dist/, through the package's exports. The VM here needs the profile `hermes-v0`; React Native
 * ships one that takes `hermes-stable`.
 */
export async function bundleWithMetro(entryFile, outFile, { profile = 'hermes-v0' } = {}) {
  const Metro = require('metro');
  const { getDefaultConfig, mergeConfig } = require('metro-config');
  const entry = resolve(entryFile);
  const packages = realpathSync(join(root, 'node_modules'));
  const config = mergeConfig(await getDefaultConfig(root), {
    projectRoot: root,
    watchFolders: [root, packages, dirname(entry)],
    reporter: { update() {} },
    maxWorkers: 1,
    resolver: {
      useWatchman: false,
      sourceExts: ['js', 'mjs', 'cjs', 'json', 'ts'],
      resolverMainFields: ['react-native', 'browser', 'main'],
      unstable_conditionNames: ['react-native'],
      nodeModulesPaths: [packages],
      extraNodeModules: { 'applock-kit': root },
    },
    transformer: { babelTransformerPath: require.resolve('./transformer.cjs') },
  });
  const { code } = await Metro.runBuild(config, {
    entry,
    platform: 'ios',
    dev: false,
    minify: true,
    unstable_transformProfile: profile,
  });
  writeFileSync(outFile, code);
  return outFile;
}

/**
 * Compiles a bundle to optimised bytecode in `outFile`. Only the `'vm'` compiler's output runs in
 * `runOnHermes`; `'react-native'` is the compiler that an app's build uses.
 */
export function compileToBytecode(bundleFile, outFile, { compiler = 'vm' } = {}) {
  const hermesc =
    compiler === 'vm'
      ? binary('hermes-engine-cli', '', 'hermesc')
      : binary('hermes-compiler', 'hermesc', 'hermesc');
  execFileSync(hermesc, ['-emit-binary', '-O', '-w', '-out', outFile, bundleFile]);
  return outFile;
}

/**
 * Runs a bundle or its bytecode until no work is left, and gives what it passed to `print`. Without
 * `microtasks` this VM makes each promise's callback a task, which React Native does not.
 */
export function runOnHermes(file, { microtasks = false } = {}) {
  const hermes = binary('hermes-engine-cli', '', 'hermes');
  const flags = microtasks ? ['-w', '-Xmicrotask-queue'] : ['-w'];
  return execFileSync(hermes, [...flags, file], { encoding: 'utf8', timeout: 120_000 });
}
