import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix } from 'node:path';
import { bundle, root } from './build/bundle.mjs';
import { ENTRIES, PHONE_ENTRIES } from './build/entries.mjs';
import { trimInversify } from './build/inversify.mjs';
import { withPlainFields } from './build/plain-fields.mjs';
import { UNUSED } from './build/unused.mjs';

const dist = join(root, 'dist');
const inputs = new Set();

function write(file, text, options) {
  mkdirSync(dirname(join(dist, file)), { recursive: true });
  writeFileSync(join(dist, file), text, options);
}

async function writeBundle(file, source, options, fileOptions) {
  const result = await bundle(source, options);
  const isCore = file.startsWith('index.');
  write(file, isCore ? withPlainFields(result.code) : result.code, fileOptions);
  for (const input of result.inputs) inputs.add(input);
}

/** An ES module cannot `require` an optional peer, so these hand on their CommonJS build by name. */
async function writeRequiringEntry(name, source) {
  const { exports } = await bundle(source, { format: 'esm' });
  // Without an extension, so that Metro and others can choose the `.web.js` beside it.
  const names = exports.map((each) => `exports.${each} = entry.${each};\n`).join('');
  write(
    `${name}.js`,
    `'use strict';\nObject.defineProperty(exports, '__esModule', { value: true });\nconst entry = require('./adapters/${name}');\n${names}`,
  );
  write(`${name}.mjs`, `export { ${exports.join(', ')} } from './${name}.js';\n`);
  await writeBundle(`adapters/${name}.js`, source);
  if (PHONE_ENTRIES.includes(name)) {
    await writeBundle(`adapters/${name}.web.js`, 'adapters/web/index.ts');
  }
}

async function writeEntry([name, folder]) {
  const source = `${folder}/index.ts`;
  const types = `export * from './${posix.join('types', folder, 'index.js')}';\n`;
  for (const extension of ['d.ts', 'd.mts']) write(`${name}.${extension}`, types);
  if (['node', ...PHONE_ENTRIES].includes(name)) return writeRequiringEntry(name, source);
  // The core is in every app, and has a budget.
  const lean = name === 'index' && {
    plugins: [await trimInversify(), ...UNUSED],
    minifySyntax: true,
  };
  await writeBundle(`${name}.js`, source, { ...lean });
  await writeBundle(`${name}.mjs`, source, { ...lean, format: 'esm' });
}

async function writeTypes() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const options = { cwd: root, stdio: 'inherit' };
  const [code] = await once(
    spawn(process.execPath, [tsc, '-p', 'tsconfig.build.json'], options),
    'exit',
  );
  if (code !== 0) throw new Error('tsc could not write the declarations.');
}

function writeNotices() {
  const bundled = [...inputs].map((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1]);
  const notices = [...new Set(bundled.filter(Boolean))].sort().map((name) => {
    const licence = readFileSync(join(root, 'node_modules', name, 'LICENSE'), 'utf8');
    return `${name}\n\n${licence.trim()}\n`;
  });
  write('THIRD-PARTY-LICENSES.txt', notices.join('\n\n'));
}

rmSync(dist, { recursive: true, force: true });
await Promise.all([
  writeTypes(),
  ...Object.entries(ENTRIES).map(writeEntry),
  writeBundle('cli.js', 'adapters/cli/main.ts', { platform: 'node' }, { mode: 0o755 }),
  writeBundle('config-plugin.js', 'adapters/config-plugin/index.ts', { platform: 'node' }),
]);
writeNotices();
