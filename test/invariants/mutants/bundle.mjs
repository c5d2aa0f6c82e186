import { fileURLToPath } from 'node:url';
import { context } from 'esbuild';

const ENTRY = `
  import { checkInvariants } from '../../../src/invariants';
  checkInvariants({ seed: Number(process.argv[2]) }).catch((error) => {
    console.log(error.invariant ?? error.name);
    process.exit(1);
  });`;

/** Bundles one default check into `outfile`, with a mutant in place of its file if one is given. */
export async function bundler(outfile) {
  let current = null;
  const setup = ({ onLoad }) => {
    onLoad({ filter: /[\\/]domain[\\/]/ }, ({ path }) =>
      path === current?.path ? { contents: current.contents, loader: 'ts' } : undefined,
    );
    // Shrinking begins once the verdict is in, and would take most of the time.
    onLoad({ filter: /[\\/]shrink\.ts$/ }, () => ({
      contents: 'export const shrink = (story) => story;',
    }));
  };
  const builds = await context({
    stdin: { contents: ENTRY, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    outfile,
    bundle: true,
    platform: 'node',
    plugins: [{ name: 'mutant', setup }],
    logLevel: 'error',
  });
  return {
    build(mutant) {
      current = mutant;
      return builds.rebuild();
    },
    dispose: () => builds.dispose(),
  };
}
