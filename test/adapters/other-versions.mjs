// Runs the adapters' tests over the JavaScript of the oldest and newest native packages supported.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const require = createRequire(import.meta.url);
const { peerDependencies } = require('../../package.json');

const PACKAGES = [
  'expo-local-authentication',
  'expo-secure-store',
  'expo-sqlite',
  'react-native-keychain',
  '@op-engineering/op-sqlite',
];
const ENDS = {
  oldest: (name) => /\d+\.\d+\.\d+/.exec(peerDependencies[name])[0],
  newest: () => 'latest',
};

function testOver(end, folder) {
  const wanted = PACKAGES.map((name) => `${name}@${ENDS[end](name)}`);
  const quietly = ['--ignore-scripts', '--legacy-peer-deps', '--no-audit', '--no-fund', '--silent'];
  execFileSync('npm', ['install', '--prefix', folder, ...quietly, ...wanted], { stdio: 'inherit' });
  for (const name of PACKAGES) {
    const manifest = readFileSync(join(folder, 'node_modules', name, 'package.json'), 'utf8');
    console.log(`${end}: ${name} ${JSON.parse(manifest).version}`);
  }
  execFileSync(process.execPath, [require.resolve('jest/bin/jest'), 'test/adapters'], {
    stdio: 'inherit',
    env: { ...process.env, NATIVE_PACKAGES: folder },
  });
}

for (const end of Object.keys(ENDS)) {
  const folder = mkdtempSync(join(tmpdir(), 'applock-native-'));
  try {
    testOver(end, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
