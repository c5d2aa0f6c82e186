import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

/** Where a package's JavaScript ends and the native layer begins. */
const NATIVE_LAYER = [
  'expo',
  'expo/devtools',
  'expo-asset',
  'expo-modules-core',
  'react',
  'react-native',
  'react-native-nitro-modules',
];

/** A folder that holds other versions of the native packages, or else this project. */
const ROOT = process.env.NATIVE_PACKAGES ?? join(__dirname, '../../..');

export function majorVersionOf(name) {
  const manifest = readFileSync(join(ROOT, 'node_modules', name, 'package.json'), 'utf8');
  return parseInt(JSON.parse(manifest).version);
}

const factories = new Map();

function compile(name) {
  const { outputFiles } = buildSync({
    stdin: { contents: `module.exports = require('${name}');`, resolveDir: ROOT },
    nodePaths: [join(__dirname, '../../../node_modules')],
    bundle: true,
    write: false,
    format: 'cjs',
    // op-sqlite lists its web build first, under a condition that esbuild sets for browsers.
    platform: name === '@op-engineering/op-sqlite' ? 'neutral' : 'browser',
    mainFields: ['browser', 'main'],
    conditions: ['react-native'],
    external: NATIVE_LAYER,
    loader: { '.js': 'jsx' },
    define: { __DEV__: 'false' },
    logLevel: 'error',
  });
  return `(module, require) => {${outputFiles[0].text}\n}`;
}

/** Runs an installed package's own JavaScript afresh, resolved as for a phone, over `nativeLayer`. */
export function loadPackage(name, nativeLayer, evaluate: (code: string) => unknown = eval) {
  if (!factories.has(name)) factories.set(name, evaluate(compile(name)));
  const module = { exports: undefined };
  factories.get(name)(module, (native) => nativeLayer[native]);
  return module.exports;
}
