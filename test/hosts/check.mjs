import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { before, describe, test } from 'node:test';
import { pack, run, runTool, scratchDirectory } from '../package/workspace.mjs';
import { embedLock } from './embed.mjs';
import { HOSTS } from './hosts.mjs';
import { createFromTemplate, editJson, environmentWithNode, readJson } from './template.mjs';

const EMBED_BUDGET = 1_100_000;
// `SDKS=57 npm run test:hosts` chooses another host.
const sdks = (process.env.SDKS ?? '54,59').split(',');
const unknown = sdks.find((sdk) => !HOSTS[sdk]);
assert.equal(unknown, undefined, `SDKS takes any of ${Object.keys(HOSTS).join(', ')}.`);
const tarball = await pack();

const removedBy = (manifest) =>
  [...manifest.matchAll(/permission\.(\w+)"[^>]*tools:node="remove"/g)]
    .map(([, name]) => name)
    .sort();

function describeHost(host) {
  const app = scratchDirectory();
  const env = { CI: '1', EXPO_OFFLINE: '1', EXPO_NO_TELEMETRY: '1' };
  const expo = (...parameters) => runTool(app, 'expo', parameters, env);
  const read = (path) => readFileSync(join(app, path), 'utf8');
  let withoutLock;

  async function exportBytecode(platform) {
    await expo('export', '--platform', platform);
    const { bundle } = readJson(join(app, 'dist/metadata.json')).fileMetadata[platform];
    assert.match(bundle, /\.hbc$/);
    return readFileSync(join(app, 'dist', bundle));
  }

  async function prebuild() {
    await expo('prebuild', '--no-install', '--template', './node_modules/expo/template.tgz');
    const project = readdirSync(join(app, 'ios')).find((name) => name.endsWith('.xcodeproj'));
    const ios = `ios/${basename(project, '.xcodeproj')}`;
    const plist = read(`${ios}/Info.plist`).replace(/>\s+</g, '><');
    return { ios, plist, manifest: read('android/app/src/main/AndroidManifest.xml') };
  }

  before(async () => {
    Object.assign(env, await environmentWithNode(host.node));
    await createFromTemplate(app, host);
    await run(app, 'npm', ['install', '--prefer-offline', tarball], env);
    withoutLock = await exportBytecode('ios');
    embedLock(app, host);
  });

  test('type-checks', () => runTool(app, 'tsc', ['--noEmit'], env));

  for (const platform of ['ios', 'android']) {
    test(`exports for ${platform}, with the real lock and its native modules`, async (context) => {
      const bytecode = await exportBytecode(platform);
      // Metro leaves out an optional module that it cannot find, without a word.
      for (const text of ['getEnrolledLevelAsync', 'ExpoSQLite', 'NitroModulesProxy']) {
        assert.ok(bytecode.includes(text), `The bundle lacks "${text}".`);
      }
      assert.ok(!bytecode.includes('runs with no lock'), "The bundle holds the web's no-lock.");
      if (platform !== 'ios') return;
      const added = bytecode.length - withoutLock.length;
      context.diagnostic(`The whole embed adds ${Math.round(added / 1_000)} KB of bytecode.`);
      assert.ok(added < EMBED_BUDGET, `The embed adds ${added} bytes, over ${EMBED_BUDGET}.`);
    });
  }

  test('exports for the web, with no native module', { skip: !host.web }, async () => {
    await expo('export', '--platform', 'web');
    const folder = 'dist/_expo/static/js/web';
    const code = readdirSync(join(app, folder))
      .map((name) => read(`${folder}/${name}`))
      .join('');
    assert.ok(code.includes('runs with no lock'));
    assert.ok(!code.includes('getEnrolledLevelAsync'));
  });

  test('prebuilds, with all that the one plugin sets', async () => {
    const { ios, plist, manifest } = await prebuild();
    assert.match(plist, /NSFaceIDUsageDescription<\/key><string>Unlock the app with Face ID\.</);
    assert.doesNotMatch(plist, /CFBundleLocalizations/);
    assert.ok(!existsSync(join(app, ios, 'Supporting/es.lproj')));
    assert.match(read('ios/Podfile.properties.json'), /"ios.deploymentTarget": "16\.\d"/);

    const hasScenes = Number.parseInt(host.expo) >= 57;
    assert.equal(plist.includes('UIApplicationSceneManifest'), hasScenes);
    assert.equal(read(`${ios}/AppDelegate.swift`).includes('startReactNative('), !hasScenes);

    // The default template has expo-image, whose own manifest declares the second.
    const hasImages = 'expo-image' in readJson(join(app, 'package.json')).dependencies;
    const unneeded = [...(hasImages ? [] : ['READ_EXTERNAL_STORAGE']), 'READ_MEDIA_IMAGES'];
    assert.deepEqual(removedBy(manifest), unneeded);
    for (const attribute of ['fullBackupContent', 'dataExtractionRules']) {
      const [, rules] = new RegExp(`android:${attribute}="@xml/(\\w+)"`).exec(manifest);
      assert.match(read(`android/app/src/main/res/xml/${rules}.xml`), /<exclude .*SecureStore/);
    }
  });

  test('prebuilds again, for a host that has Spanish and reads photos but no other files', async () => {
    editJson(join(app, 'package.json'), ({ dependencies }) => delete dependencies['expo-image']);
    editJson(join(app, 'app.json'), ({ expo }) => {
      expo.android.permissions = ['READ_MEDIA_IMAGES'];
      expo.ios.infoPlist = { CFBundleLocalizations: ['en', 'es'] };
    });
    const { ios, plist, manifest } = await prebuild();
    assert.match(plist, /CFBundleLocalizations<\/key><array><string>en<\/string><string>es</);
    assert.match(read(`${ios}/Supporting/es.lproj/InfoPlist.strings`), /Desbloquea/);
    assert.match(manifest, /READ_MEDIA_IMAGES/);
    assert.deepEqual(removedBy(manifest), ['READ_EXTERNAL_STORAGE']);
  });
}

describe("hosts made from Expo's templates", { concurrency: 2 }, () => {
  for (const sdk of sdks) {
    describe(`SDK ${sdk}`, { concurrency: false }, () => describeHost(HOSTS[sdk]));
  }
});
