import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import withAppLock from 'applock-kit/config-plugin';
import { withInfoPlist } from 'expo/config-plugins';
import { scratchDirectory } from './adapters/scratch';

// `npm run test:hosts` has the real prebuilds. These are the projects that a template is not.

const APP_DELEGATE = execFileSync('tar', [
  '-xzOf',
  join(dirname(require.resolve('expo/package.json')), 'template.tgz'),
  'package/ios/HelloWorld/AppDelegate.swift',
]).toString();

function project(config = {}, packages: object = { expo: '57.0.34' }, files = {}) {
  const projectRoot = scratchDirectory();
  for (const [name, version] of Object.entries(packages)) {
    files[`${name}/package.json`] = JSON.stringify({ name, version });
  }
  for (const [name, text] of Object.entries<string>(files)) {
    const path = join(projectRoot, 'node_modules', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  return { name: 'host', slug: 'host', _internal: { projectRoot }, ...config };
}

async function edited(config, platform, mod, modResults) {
  const action = config.mods[platform]?.[mod];
  return action ? (await action({ ...config, modResults, modRequest: {} })).modResults : modResults;
}
const plistOf = (config) => edited(config, 'ios', 'infoPlist', { ...config.ios?.infoPlist });
const delegateOf = async (config, contents = APP_DELEGATE) =>
  (await edited(config, 'ios', 'appDelegate', { contents })).contents;

afterEach(() => jest.restoreAllMocks());

test.each([
  [{ faceIdPermission: 'x' }, '"faceIdPermission" is not one of faceIDPermission'],
  [{ faceIDPermission: ' ' }, 'faceIDPermission must be text'],
  [{ faceIDPermission: false }, 'faceIDPermission must be text'],
  [{ locales: 'es' }, 'locales must be a list'],
  [{ locales: ['Spanish'] }, 'locales must be a list'],
  [{ sceneLifecycle: 'no' }, 'sceneLifecycle must be true or false'],
  [{ blockMediaPermissions: 'auto' }, 'blockMediaPermissions must be true or false'],
  ['es', 'takes an object'],
])('refuses the options %j', (options, message) => {
  expect(() => withAppLock(project(), options)).toThrow(message);
});

describe('the iOS texts', () => {
  const infoPlist = { NSFaceIDUsageDescription: 'Ours', CFBundleLocalizations: ['fr', 'en'] };

  test("keep the host's own, untranslated, and its languages", async () => {
    const config = withAppLock(project({ ios: { infoPlist } }), undefined);
    expect(await plistOf(config)).toMatchObject({
      NSFaceIDUsageDescription: 'Ours',
      CFBundleLocalizations: ['fr', 'en'],
    });
    expect(config.locales).toBeUndefined();
  });

  test('follow the options', async () => {
    const options = { faceIDPermission: 'Given', locales: ['ar'] };
    expect(await plistOf(withAppLock(project({ ios: { infoPlist } }), options))).toMatchObject({
      NSFaceIDUsageDescription: 'Given',
      CFBundleLocalizations: ['fr', 'en', 'ar'],
    });
  });

  const localization = (supportedLocales) => ({
    plugins: [['expo-localization', { supportedLocales }]],
  });

  test.each([
    [{}, {}, undefined, []],
    [{}, { locales: ['en', 'es'] }, ['en', 'es'], ['es']],
    [{ locales: { fr: './fr.json', es: './es.json' } }, {}, ['fr', 'es'], []],
    [{ ios: { infoPlist: { CFBundleLocalizations: ['es-MX'] } } }, {}, ['es-MX'], ['es-MX']],
    [localization(['en', 'es']), {}, ['en', 'es'], ['es']],
    [localization({ ios: ['en'], android: ['es'] }), {}, ['en'], []],
  ])('of %j with %j declare %j', async (given, options, declared, translated) => {
    const config = withAppLock(project(given), options);
    expect((await plistOf(config)).CFBundleLocalizations).toEqual(declared);
    const codes = Object.keys(config.locales ?? {});
    expect(codes.filter((code) => config.locales[code].ios)).toEqual(translated);
  });

  test('outlast a plugin that removes the Face ID text, in either order', async () => {
    const removing = (config) =>
      withInfoPlist(config, (mod) => (delete mod.modResults.NSFaceIDUsageDescription, mod));
    for (const config of [
      removing(withAppLock(project(), {})),
      withAppLock(removing(project()), {}),
    ]) {
      expect((await plistOf(config)).NSFaceIDUsageDescription).toMatch('Face ID');
    }
  });
});

describe('the scene lifecycle', () => {
  test("is adopted once in SDK 57's template", async () => {
    const config = withAppLock(project(), {});
    const swift = await delegateOf(config);
    expect(swift).toContain('ExpoAppDelegate, ExpoReactNativeFactoryProvider {');
    expect(swift).not.toMatch(/UIWindow\(|startReactNative|withModuleName/);
    expect(await delegateOf(config, swift)).toBe(swift);
    expect(JSON.stringify(await plistOf(config))).toContain('EXExpoAppSceneDelegate');
  });

  test('names the way out for an AppDelegate that it does not know', async () => {
    const unknown = delegateOf(withAppLock(project(), {}), 'class Other {}');
    await expect(unknown).rejects.toThrow('set the option sceneLifecycle to false');
  });

  test.each([
    ['56.0.24', {}, 0],
    ['58.1.4', {}, 0],
    ['57.0.34', { sceneLifecycle: false }, 0],
    ['57.0.22', {}, 1],
  ])('is left alone with expo %s and %j', async (expo, options, warnings) => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const config = withAppLock(project({}, { expo }), options);
    expect(await delegateOf(config)).toBe(APP_DELEGATE);
    expect(await plistOf(config)).not.toHaveProperty('UIApplicationSceneManifest');
    expect(warn).toHaveBeenCalledTimes(warnings);
  });
});

test.each([
  [undefined, '@xml/applock_backup_rules', 0],
  ['@xml/secure_store_backup_rules', '@xml/secure_store_backup_rules', 0],
  ['@xml/own_rules', '@xml/own_rules', 1],
])('Android backup rules that are %s become %s', async (before, after, warnings) => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const $ = { 'android:name': '.MainApplication', 'android:fullBackupContent': before };
  await edited(withAppLock(project(), {}), 'android', 'manifest', {
    manifest: { $: {}, application: [{ $ }] },
  });
  expect($['android:fullBackupContent']).toBe(after);
  expect(warn.mock.calls.filter(([text]) => text.includes('SecureStore.xml'))).toHaveLength(
    warnings,
  );
});

describe('the media permissions', () => {
  const [IMAGES, STORAGE] = ['READ_MEDIA_IMAGES', 'READ_EXTERNAL_STORAGE'];
  const entry = (name, more = {}) => ({
    $: { 'android:name': `android.permission.${name}`, ...more },
  });
  const declares = (name) => `<uses-permission android:name="android.permission.${name}"/>`;
  const MANIFEST = 'android/src/main/AndroidManifest.xml';

  function host(names = [], config = {}) {
    const dependencies = ['expo', 'expo-screen-capture', ...names].map((name) => [name, '*']);
    return project(
      config,
      {},
      {
        '../package.json': JSON.stringify({ dependencies: Object.fromEntries(dependencies) }),
        'expo/package.json': '{ "version": "54.0.0", "dependencies": { "files": "*" } }',
        [`expo-screen-capture/${MANIFEST}`]: declares(IMAGES) + declares(STORAGE),
        [`files/${MANIFEST}`]: `${declares(STORAGE)}<!-- ${declares(IMAGES)} -->`,
        [`photos/${MANIFEST}`]: declares(IMAGES) + declares(STORAGE),
        'gallery/package.json':
          '{ "exports": {}, "dependencies": { "photos": "*", "gallery": "*" } }',
      },
    );
  }
  async function prebuild(config, options = {}, entries = [entry(STORAGE)]) {
    const application = [{ $: { 'android:name': '.MainApplication' } }];
    const { manifest } = await edited(withAppLock(config, options), 'android', 'manifest', {
      manifest: { $: {}, application, 'uses-permission': entries },
    });
    expect(manifest.$).toHaveProperty('xmlns:tools');
    return manifest['uses-permission'];
  }
  const removed = (entries) =>
    entries.filter(({ $ }) => $['tools:node']).map(({ $ }) => $['android:name'].split('.').at(-1));

  test.each([
    [[], [], {}, [IMAGES, STORAGE]],
    [['not-installed'], ['CAMERA'], {}, [IMAGES, STORAGE]],
    [[], [IMAGES], {}, [STORAGE]],
    [[], [`android.permission.${STORAGE}`], {}, [IMAGES]],
    [['files'], [], {}, [IMAGES]],
    [['gallery'], [], {}, []],
    [['photos'], [], { blockMediaPermissions: true }, [IMAGES, STORAGE]],
    [[], [], { blockMediaPermissions: false }, []],
  ])('of a host with %j, %j and %j lose %j', async (names, permissions, options, lost) => {
    const entries = await prebuild(host(names, { android: { permissions } }), options);
    expect(removed(entries)).toEqual(lost);
  });

  test('stay as another plugin left them', async () => {
    const entries = [entry(IMAGES), entry(STORAGE, { 'tools:node': 'remove' })];
    expect(await prebuild(host(['files']), {}, entries)).toEqual(expect.arrayContaining(entries));
  });

  test('come back at a later prebuild, once the host needs them', async () => {
    const first = await prebuild(host());
    expect(await prebuild(host(), {}, first)).toEqual(first);
    const needy = host(['files'], { android: { permissions: [IMAGES] } });
    expect(await prebuild(needy, {}, first)).toEqual([entry(IMAGES)]);
  });
});

describe("quick-crypto's plugin", () => {
  const packages = { expo: '54.0.38', 'react-native-quick-crypto': '1.1.6' };
  const files = () => ({ 'react-native-quick-crypto/app.plugin.js': "require('./absent');" });

  test('is named with its fix where it lacks expo-build-properties', () => {
    expect(() => withAppLock(project({}, packages, files()), {})).toThrow(
      'npx expo install expo-build-properties',
    );
  });

  test('is left to a host that lists it', () => {
    const plugins = [['react-native-quick-crypto', { sodiumEnabled: true }]];
    expect(() => withAppLock(project({ plugins }, packages, files()), {})).not.toThrow();
  });
});
