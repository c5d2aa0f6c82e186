import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';

export const root = join(import.meta.dirname, '../..');
export const manifest = createRequire(import.meta.url)('../../package.json');

// The rest is bundled: Metro does not tree-shake, and Jest cannot load noble's ES modules.
const external = [
  manifest.name,
  ...Object.keys(manifest.peerDependencies),
  'reflect-metadata',
  'commander',
  'node:*',
];

/** Leaves each import of a file in `shared` to run time, under the name that `shared` gives it. */
const importing = (shared) => ({
  name: 'shared-files',
  setup(esbuild) {
    const names = new Map(shared.map(([file, name]) => [join(root, 'src', file), name]));
    esbuild.onResolve({ filter: /^\.\.\// }, ({ path, resolveDir }) => {
      const name = names.get(resolve(resolveDir, path));
      return name ? { path: name, external: true } : null;
    });
  },
});

/**
 * Bundles a file under src, by esbuild's tree-shaking alone. Gives the code, the names that it
 * exports and the files that went into it.
 */
export async function bundle(source, { shared = {}, format = 'cjs', platform = 'neutral' } = {}) {
  const { outputFiles, metafile } = await build({
    entryPoints: [join('src', source)],
    format,
    platform,
    plugins: [importing(Object.entries(shared))],
    absWorkingDir: root,
    bundle: true,
    external,
    mainFields: ['module', 'main'],
    target: 'es2022',
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  const [{ exports, inputs }] = Object.values(metafile.outputs);
  return { code: outputFiles[0].text, exports, files: Object.keys(inputs) };
}
