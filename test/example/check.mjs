import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { before, describe, test } from 'node:test';
import { snippetsOf } from '../package/snippets.mjs';
import {
  install,
  pack,
  root,
  run,
  runTool,
  scratchDirectory,
  writeFiles,
} from '../package/workspace.mjs';

const GENERATED = ['node_modules', 'android', 'ios', 'dist', '.expo', 'package-lock.json'];
const app = scratchDirectory();
const read = (path) => readFileSync(join(app, path), 'utf8');
const expo = (...parameters) =>
  runTool(app, 'expo', parameters, { CI: '1', EXPO_OFFLINE: '1', EXPO_NO_TELEMETRY: '1' });

/** The routers' own test tools, and React Navigation, which the example itself does not use. */
function testTools({ react }) {
  return [
    '@testing-library/react-native@13',
    `react-test-renderer@${react}`,
    '@react-navigation/native@7',
    '@react-navigation/native-stack@7',
  ];
}

/** Gives the JavaScript, in which the program's strings can be searched. */
async function bundle(platform, output) {
  const plain = ['--no-bytecode', '--no-minify'];
  await expo('export', '--platform', platform, '--output-dir', output, ...plain);
  const folder = `${output}/_expo/static/js/${platform}`;
  return readdirSync(join(app, folder))
    .map((name) => read(`${folder}/${name}`))
    .join('\n');
}

async function assertBundles() {
  const ios = await bundle('ios', 'dist/ios');
  // Metro leaves out an optional module that it cannot find, without a word.
  const modules = ['getEnrolledLevelAsync', 'ExpoSQLite', 'ExpoScreenCapture', 'NitroModulesProxy'];
  for (const text of modules) assert.ok(ios.includes(text), `The iOS bundle lacks "${text}".`);

  const web = await bundle('web', 'dist/web');
  assert.ok(web.includes('no-lock'));
  assert.ok(!web.includes('ExpoSQLite'), 'The web bundle has SQLite.');

  // The snippets swap ports, and the modules that those replace are not installed.
  await run(app, 'npm', ['pkg', 'set', 'main=snippets.js']);
  assert.ok((await bundle('ios', 'dist/snippets')).includes('E_AUTH_CANCELED'));
}

async function suitesPassed(...flags) {
  const report = await runTool(app, 'jest', [...flags, '--runInBand', '--json']);
  return JSON.parse(report).numPassedTestSuites;
}

describe('the example, copied out and installed from its own package.json', () => {
  before(async () => {
    const filter = (path) => !GENERATED.includes(basename(path));
    cpSync(join(root, 'examples/expo-app'), app, { recursive: true, filter });
    const tarball = await pack();
    const { dependencies } = JSON.parse(read('package.json'));
    assert.equal(dependencies['applock-kit'], `file:../../${basename(tarball)}`);
    await install(app, tarball, ...testTools(dependencies));

    const guide = {
      ...snippetsOf('docs/guides/add-it.md'),
      ...snippetsOf('docs/routers.md'),
    };
    writeFiles(join(app, 'docs/guide'), guide);
    writeFiles(join(app, 'docs/shipped'), {
      'sign-in.ts': guide['sign-in.ts'],
      ...snippetsOf('docs/guides/ship-it.md'),
    });
    writeFiles(join(app, 'readme'), snippetsOf('README.md', '## Embed it'));
    cpSync(join(root, 'test/example/routers'), join(app, 'routers'), { recursive: true });
    cpSync(join(root, 'test/example/guides'), join(app, 'guides'), { recursive: true });
    writeFiles(app, {
      'docs/tsconfig.json': JSON.stringify({ extends: '../tsconfig.json', include: ['.'] }),
      'snippets.js': ['docs/guide/App', 'docs/guide/lock.bare', 'guides/ports.keychain-prompt']
        .map((name) => `import './${name}';`)
        .join('\n'),
    });
  });

  test('type-checks', () => runTool(app, 'tsc', []));

  // Apart, because the two routers declare the same global types differently.
  test("the docs' snippets type-check in it", () => runTool(app, 'tsc', ['-p', 'docs']));

  describe('side by side', { concurrency: true }, () => {
    test("passes its own tests, the routers' situations and the guides' steps", async () => {
      assert.equal(await suitesPassed(), 3);
      assert.equal(await suitesPassed('--config', 'routers/jest.config.js'), 3);
      assert.equal(await suitesPassed('--config', 'guides/jest.config.js'), 4);
    });

    test('bundles for iOS and the web, and so do the snippets', assertBundles);
  });
});
