import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { DOMAIN } from './mutants.mjs';

/** Bundles applock-kit/invariants into `outfile`, with `files` in place of the domain's own. */
export function bundleChecker(files, outfile) {
  const contents = new Map(files.map(({ name, content }) => [join(DOMAIN, name), content]));
  const setup = ({ onLoad }) => {
    onLoad({ filter: /[\\/]domain[\\/]/ }, ({ path }) => ({
      contents: contents.get(path),
      loader: 'ts',
    }));
    // Shrinking begins once the verdict is in, and would take most of the time.
    onLoad({ filter: /[\\/]shrink\.ts$/ }, () => ({
      contents: 'export const shrink = (scenario) => scenario;',
    }));
  };
  return build({
    entryPoints: [fileURLToPath(new URL('../../../src/invariants/index.ts', import.meta.url))],
    outfile,
    bundle: true,
    platform: 'node',
    plugins: [{ name: 'mutants', setup }],
    logLevel: 'error',
  });
}
