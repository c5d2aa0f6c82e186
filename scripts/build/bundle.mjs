import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
export const root = join(import.meta.dirname, '../..');
const { name, peerDependencies } = require('../../package.json');

// The rest is bundled: Metro does not tree-shake, and Jest cannot load noble's ES modules.
const external = [
  name,
  ...Object.keys(peerDependencies),
  'reflect-metadata',
  'commander',
  'node:*',
];

/** Gives the lazily loaded curve its own hashes, so that SHA-512's tables are not built at launch. */
const curveOwnsItsHashes = {
  name: 'curve-owns-its-hashes',
  setup(esbuild) {
    esbuild.onResolve({ filter: /^@noble\/hashes\/sha2\.js$/ }, ({ path, importer }) =>
      /@noble[\\/]curves/.test(importer)
        ? { path: require.resolve(path), suffix: '?curve', sideEffects: false }
        : null,
    );
  },
};

/** Bundles a file under src, or a text. Gives the code, the names that it exports and the files that it read. */
export async function bundle(source, { plugins = [], ...options } = {}) {
  const { outputFiles, metafile } = await build({
    ...(typeof source === 'string' ? { entryPoints: [join('src', source)] } : { stdin: source }),
    format: 'cjs',
    plugins: [curveOwnsItsHashes, ...plugins],
    absWorkingDir: root,
    bundle: true,
    external,
    platform: 'neutral',
    mainFields: ['module', 'main'],
    target: 'es2022',
    metafile: true,
    write: false,
    logLevel: 'warning',
    ...options,
  });
  const [{ exports, inputs }] = Object.values(metafile.outputs);
  return { code: outputFiles[0].text, exports, inputs: Object.keys(inputs) };
}
