import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix } from 'node:path';
import { billOfMaterials, licences, packagesOf } from './build/bill.mjs';
import { bundle, root } from './build/bundle.mjs';
import { ENTRIES, PHONE_ENTRIES } from './build/entries.mjs';

const dist = join(root, 'dist');
const bundledFiles = [];

function write(file, text, options) {
  mkdirSync(dirname(join(dist, file)), { recursive: true });
  writeFileSync(join(dist, file), text, options);
}

/** Every bundle but the core's own imports the core, so that a process holds it once. */
async function writeBundle(file, source, options, fileOptions) {
  const shared = {
    index: 'applock-kit',
    testing: 'applock-kit/testing',
    internal: file.includes('/') ? '../core.js' : './core.js',
  };
  const { code, files } = await bundle(source, { shared, ...options });
  write(file, code, fileOptions);
  bundledFiles.push(...files);
}

async function writeCore() {
  const { code, files } = await bundle('internal.ts');
  const { exports } = await bundle('internal.ts', { format: 'esm' });
  // Node reads this line, and never runs it, to learn what an ES module may import.
  write('core.js', `${code}0 && (module.exports = { ${exports.join(', ')} });\n`);
  bundledFiles.push(...files);
}

/** An entry that hands on a CommonJS bundle's exports by name, to `require` and `import` alike. */
async function writeForwardingEntry(name, source, target) {
  const { exports } = await bundle(source, { format: 'esm' });
  const names = exports.map((each) => `exports.${each} = entry.${each};\n`).join('');
  write(
    `${name}.js`,
    `'use strict';\nObject.defineProperty(exports, '__esModule', { value: true });\nconst entry = require('${target}');\n${names}`,
  );
  write(`${name}.mjs`, `export { ${exports.join(', ')} } from './${name}.js';\n`);
}

async function writeEntry([name, folder]) {
  const source = `${folder}/index.ts`;
  const types = `export * from './${posix.join('types', folder, 'index.js')}';\n`;
  for (const extension of ['d.ts', 'd.mts']) write(`${name}.${extension}`, types);

  if (name === 'index') return writeForwardingEntry(name, source, './core.js');
  if (name !== 'node' && !PHONE_ENTRIES.includes(name)) {
    await writeBundle(`${name}.js`, source);
    return writeBundle(`${name}.mjs`, source, { format: 'esm' });
  }
  // These `require` optional peers, which an ES module cannot. The target has no extension, so
  // that Metro and others can choose the `.web.js` beside it.
  await writeForwardingEntry(name, source, `./adapters/${name}`);
  await writeBundle(`adapters/${name}.js`, source);
  if (name !== 'node') await writeBundle(`adapters/${name}.web.js`, 'adapters/web/index.ts');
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

rmSync(dist, { recursive: true, force: true });
await Promise.all([
  writeTypes(),
  writeCore(),
  ...Object.entries(ENTRIES).map(writeEntry),
  writeBundle('cli.js', 'adapters/cli/main.ts', { platform: 'node' }, { mode: 0o755 }),
  writeBundle('config-plugin.js', 'adapters/config-plugin/index.ts', { platform: 'node' }),
]);
const packages = packagesOf(bundledFiles);
write('THIRD-PARTY-LICENSES.txt', licences(packages));
write('bom.cdx.json', billOfMaterials(packages));
