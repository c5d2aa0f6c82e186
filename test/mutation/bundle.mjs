import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const keepDirnames = {
  name: 'keep-dirnames',
  setup(esbuild) {
    esbuild.onLoad({ filter: /[\\/]support[\\/].+\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('__dirname', JSON.stringify(dirname(path))),
      loader: 'ts',
    }));
  },
};

/** Modules stay loaded, so a schema built under one mutant would otherwise be used under the next. */
const forgetSchemas = {
  name: 'forget-schemas',
  setup(esbuild) {
    esbuild.onLoad({ filter: /event-schema\.ts$/ }, ({ path }) => ({
      contents: `${readFileSync(path, 'utf8')}\nglobalThis.forgetSchemas = () => built.clear();`,
      loader: 'ts',
    }));
  },
};

await build({
  entryPoints: ['test/mutation/suite.js'],
  outfile: 'reports/mutation-suite.js',
  bundle: true,
  platform: 'node',
  tsconfig: 'test/tsconfig.json',
  external: ['better-sqlite3', 'expect', 'jest-each', 'jest-mock'],
  alias: {
    '@noble/curves/ed25519.js': './test/mutation/cached-curves.js',
    'real-curves': fileURLToPath(import.meta.resolve('@noble/curves/ed25519.js')),
    'applock-kit': './src/index.ts',
    'applock-kit/testing': './src/testing/index.ts',
    'applock-kit/audit': './src/audit/index.ts',
  },
  plugins: [keepDirnames, forgetSchemas],
  logLevel: 'error',
});
