import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const root = fileURLToPath(new URL('../..', import.meta.url));
const OP_SQLITE = 'node_modules/@op-engineering/op-sqlite/cpp';
const REACT = 'node_modules/react-native/ReactCommon';
const ENGINE = 'javascriptcoregtk-4.1';

/** What op-sqlite's podspec passes when an app configures nothing. */
const POD_FLAGS = [
  '-DSQLITE_DBCONFIG_ENABLE_LOAD_EXTENSION=1',
  '-DHAVE_USLEEP=1',
  '-DSQLITE_ENABLE_LOCKING_STYLE=0',
];

function askTool(debianPackage, command, ...args) {
  const { status, stdout } = spawnSync(command, args, { encoding: 'utf8' });
  if (status === 0) return stdout.trim();
  throw new Error(
    `test:op-sqlite needs ${debianPackage}. On Debian or Ubuntu: apt-get install ${debianPackage}`,
  );
}

const filesIn = (folder, pattern) =>
  readdirSync(join(root, folder))
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => `${folder}/${name}`);

/** Compiles host.cpp with op-sqlite and React Native's JSI, unless these inputs were built before. */
export function buildHost() {
  const compiler = askTool('g++', 'g++', '--version');
  askTool('pkg-config', 'pkg-config', '--version');
  const engine = (...args) => askTool(`lib${ENGINE}-dev`, 'pkg-config', ...args, ENGINE);
  const version = engine('--modversion');

  const folders = [
    OP_SQLITE,
    `${REACT}/jsc`,
    `${REACT}/jsi/jsi`,
    `${REACT}/callinvoker/ReactCommon`,
  ];
  const includes = [OP_SQLITE, `${REACT}/jsc`, `${REACT}/jsi`, `${REACT}/callinvoker`];
  const host = 'test/op-sqlite/host.cpp';
  const args = [
    ...['-O0', '-w', '-std=c++20', '-pthread', ...POD_FLAGS],
    ...includes.map((folder) => `-I${folder}`),
    ...[host, `${REACT}/jsc/JSCRuntime.cpp`, `${REACT}/jsi/jsi/jsi.cpp`],
    ...filesIn(OP_SQLITE, /\.cpp$/),
    ...['-x', 'c', `${OP_SQLITE}/sqlite3.c`],
    ...engine('--cflags', '--libs').split(/\s+/),
  ];

  const key = createHash('sha256').update(JSON.stringify([compiler, version, args]));
  for (const file of [host, ...folders.flatMap((folder) => filesIn(folder, /\.[ch](pp)?$/))]) {
    key.update(readFileSync(join(root, file)));
  }
  const cache = join(root, 'node_modules/.cache/applock-op-sqlite');
  const binary = join(cache, key.digest('hex').slice(0, 16));
  if (!existsSync(binary)) {
    mkdirSync(cache, { recursive: true });
    // Renamed once whole, so that an interrupted build is never taken for a finished one.
    const unfinished = `${binary}.${process.pid}`;
    try {
      execFileSync('g++', [...args, '-o', unfinished], { cwd: root });
      renameSync(unfinished, binary);
    } finally {
      rmSync(unfinished, { force: true });
    }
  }
  return { binary, version };
}

/** Bundles app.mjs. `applock-kit` resolves to dist/, through the package's exports. */
export function bundleApp(outfile) {
  buildSync({
    absWorkingDir: root,
    entryPoints: ['test/op-sqlite/app.mjs'],
    outfile,
    bundle: true,
    format: 'iife',
    // 'browser' and 'node' would each choose a build of op-sqlite that has no JSI in it.
    platform: 'neutral',
    conditions: ['react-native'],
    mainFields: ['react-native', 'module', 'main'],
    define: { global: 'globalThis' },
    alias: { 'react-native': './test/op-sqlite/react-native.mjs' },
    external: ['expo*', 'react-native-keychain', 'react-native-nitro-modules'],
    // The tsconfig's paths lead to src/.
    tsconfigRaw: {},
    logLevel: 'error',
  });
  return outfile;
}
