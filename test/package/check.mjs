import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { testTheBuild } from './build.mjs';
import { EXPECTED } from './journey.cjs';
import { snippetsOf } from './snippets.mjs';
import { install, pack, root, run, runTool, scratchDirectory, writeFiles } from './workspace.mjs';

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const documented = snippetsOf('docs/api.md', '## The fake device');
const NODE_ENTRIES = ['testing', 'node', 'audit', 'server'].map((name) => `applock-kit/${name}`);
const PRINT_JOURNEY =
  'journey(createAppLock, createFakeDevice).then((seen) => console.log(JSON.stringify(seen)));';
const REQUIRES = `
  const { createAppLock } = require('applock-kit');
  const { createFakeDevice } = require('applock-kit/testing');
  const { journey, EXPECTED } = require('./journey.cjs');`;

const HOST_FILES = {
  'package.json': '{ "name": "host", "private": true }',
  'journey.cjs': readFileSync(join(root, 'test/package/journey.cjs')),
  'host.cjs': `${REQUIRES} ${PRINT_JOURNEY}`,
  'host.mjs': `
    import { createAppLock } from 'applock-kit';
    import { createFakeDevice } from 'applock-kit/testing';
    import { journey } from './journey.cjs';
    ${PRINT_JOURNEY}`,
  'journey.test.js': `${REQUIRES}
    test('journey', async () => {
      expect(await journey(createAppLock, createFakeDevice)).toEqual(EXPECTED);
    });`,
  'lock.test.js': documented['lock.test.js'],
  'entries.mjs': `
    import assert from 'node:assert/strict';
    import { createRequire } from 'node:module';
    for (const entry of ${JSON.stringify(['applock-kit', ...NODE_ENTRIES])}) {
      const imported = await import(entry);
      const names = Object.keys(createRequire(import.meta.url)(entry));
      assert.notDeepEqual(names, []);
      assert.deepEqual(names.filter((name) => !(name in imported)), []);
    }`,
  'checker.cjs': `
    require('applock-kit').createAppLock = () => {
      throw new Error("The host's core ran.");
    };
    require('applock-kit/invariants')
      .checkInvariants({ stories: 1, sweep: 'off', seed: 1 })
      .catch((error) => console.log(String(error)));`,
  'sqlite.mjs': `
    import { createSqliteEventStore } from 'applock-kit/node';
    console.log(await createSqliteEventStore('log.db').lastSeq().catch(String));`,
};

const tarball = await pack();

function describeInstall(title, source) {
  describe(title, { concurrency: false }, () => {
    const host = scratchDirectory();
    const node = (file, env) => run(host, process.execPath, [file], env);

    before(async () => {
      writeFiles(host, HOST_FILES);
      await install(host, source, `jest@${manifest.devDependencies.jest}`);
    });

    for (const file of ['host.mjs', 'host.cjs']) {
      test(`${file} runs set-up, unlock and lockout`, async () => {
        assert.deepEqual(JSON.parse(await node(file)), EXPECTED);
      });
    }

    test("the host's Jest runs them too, with no config, and the documented test", async () => {
      const report = JSON.parse(await runTool(host, 'jest', ['--json', '--runInBand']));
      assert.deepEqual([report.numPassedTestSuites, report.numFailedTests], [2, 0]);
    });

    test('import and require give the same names', () => node('entries.mjs'));

    testTheBuild(() => join(host, 'node_modules/applock-kit'));

    test("the checker runs the host's own core", async () => {
      const withFastCheck = { NODE_PATH: join(root, 'node_modules') };
      assert.match(await node('checker.cjs', withFastCheck), /The host's core ran/);
    });

    test('the command runs', async () => {
      assert.match(await runTool(host, 'applock', ['--help']), /verify/);
    });

    test('no optional peer is installed, and a SQLite driver is asked for by name', async () => {
      const peers = Object.keys(manifest.peerDependencies);
      assert.deepEqual(
        peers.filter((peer) => existsSync(join(host, 'node_modules', peer))),
        [],
      );
      assert.match(await node('sqlite.mjs'), /npm install better-sqlite3/);
      assert.equal(await node('sqlite.mjs', { NODE_PATH: join(root, 'node_modules') }), '0\n');
    });
  });
}

// The git install waits for the development dependencies, so the rest runs beside it.
describe('the package', { concurrency: true }, () => {
  describeInstall('installed from the last commit by git URL', `git+${pathToFileURL(root)}`);
  describeInstall('installed from npm pack', tarball);
  test('passes publint', () => runTool(root, 'publint', ['run', tarball, '--strict']));
  test('passes are-the-types-wrong', () =>
    runTool(root, 'attw', [tarball, '--exclude-entrypoints', 'app.plugin.js']));
});
