// What a security review asks of the build, checked on the tarball's own files.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from './workspace.mjs';

/** esbuild heads each file's code with its path. */
const sourcesOf = (code) => [...code.matchAll(/^\/\/ (\S+\.[jt]sx?)$/gm)].map(([, path]) => path);

/** `installed()` gives the folder of an installed applock-kit. */
export function testTheBuild(installed) {
  const read = (file) => readFileSync(join(installed(), 'dist', file), 'utf8');
  const bundles = () =>
    readdirSync(join(installed(), 'dist'), { recursive: true }).filter((file) =>
      /\.m?js$/.test(file),
    );

  test('only core.js holds the lock', () => {
    const runsOffThePhone = (file) => /^(audit|server|cli)\./.test(file);
    const holders = bundles()
      .filter((file) => !runsOffThePhone(file))
      .filter((file) =>
        sourcesOf(read(file)).some((path) =>
          /^src\/(application|format|domain\/(?!vocabulary|pin-text))/.test(path),
        ),
      );
    assert.deepEqual(holders, ['core.js']);
  });

  test('import and require give the same core', async () => {
    const imported = await import(join(installed(), 'dist/index.mjs'));
    assert.equal(imported.createAppLock, createRequire(import.meta.url)(installed()).createAppLock);
  });

  test('the bill lists exactly what is bundled, at the versions that the package asks for', () => {
    const bundled = bundles()
      .flatMap((file) => sourcesOf(read(file)))
      .map((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1])
      .filter(Boolean);
    const { components } = JSON.parse(read('bom.cdx.json'));
    assert.deepEqual(
      components.map(({ name }) => name),
      // inversify itself only hands on what its @inversifyjs packages export.
      [...new Set([...bundled, 'inversify'])].sort(),
    );
    const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    for (const { name, version } of components.filter(({ name }) => name in dependencies)) {
      assert.equal(dependencies[name].replace('^', ''), version, name);
    }
  });
}
