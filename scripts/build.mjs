import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const root = join(import.meta.dirname, '..');
const dist = join(root, 'dist');
const manifest = require('../package.json');

/** Each entry point's folder under src. */
const ENTRIES = {
  index: '.',
  testing: 'testing',
  invariants: 'invariants',
  audit: 'audit',
  ui: 'adapters/ui',
  navigation: 'adapters/navigation',
  'expo-router': 'adapters/expo-router',
  node: 'adapters/node',
  expo: 'adapters/expo',
  'react-native': 'adapters/react-native',
};

/** These load optional peers with `require`, so their ES module re-exports the CommonJS build. */
const REQUIRING_ENTRIES = ['node', 'expo', 'react-native'];

// The rest is bundled: Metro does not tree-shake, and Jest cannot load noble's ES modules.
const external = [...Object.keys(manifest.peerDependencies), 'reflect-metadata', 'commander'];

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

const common = {
  plugins: [curveOwnsItsHashes],
  absWorkingDir: root,
  bundle: true,
  external: [...external, 'node:*', 'applock-kit/ui'],
  platform: 'neutral',
  mainFields: ['module', 'main'],
  target: 'es2022',
  metafile: true,
  logLevel: 'warning',
};

async function buildEntry(name, folder) {
  const entry = { ...common, entryPoints: [`src/${folder}/index.ts`] };
  const esmFile = join(dist, `${name}.mjs`);
  const esm = await build({
    ...entry,
    format: 'esm',
    outfile: esmFile,
    write: !REQUIRING_ENTRIES.includes(name),
  });
  if (REQUIRING_ENTRIES.includes(name)) {
    const names = Object.values(esm.metafile.outputs)[0].exports.join(', ');
    writeFileSync(
      esmFile,
      `import entry from './${name}.js';\nexport const { ${names} } = entry;\n`,
    );
  }
  await build({ ...entry, format: 'cjs', outfile: join(dist, `${name}.js`) });

  const types = `export * from './${join('types', folder, 'index.js')}';\n`;
  for (const extension of ['d.ts', 'd.mts'])
    writeFileSync(join(dist, `${name}.${extension}`), types);
  return Object.keys(esm.metafile.inputs);
}

function writeNotices(inputs) {
  const bundled = inputs.map((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1]);
  const notices = [...new Set(bundled.filter(Boolean))].sort().map((name) => {
    const licence = readFileSync(join(root, 'node_modules', name, 'LICENSE'), 'utf8');
    return `${name}\n\n${licence.trim()}\n`;
  });
  writeFileSync(join(dist, 'THIRD-PARTY-LICENSES.txt'), notices.join('\n\n'));
}

rmSync(dist, { recursive: true, force: true });
const tsc = join(dirname(require.resolve('typescript/package.json')), 'bin/tsc');
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { cwd: root, stdio: 'inherit' });
const inputs = await Promise.all(Object.entries(ENTRIES).map((entry) => buildEntry(...entry)));
await build({
  ...common,
  entryPoints: ['src/adapters/cli/main.ts'],
  platform: 'node',
  format: 'cjs',
  outfile: join(dist, 'cli.js'),
});
writeNotices(inputs.flat());
