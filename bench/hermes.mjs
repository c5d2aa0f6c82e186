import { statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { bundleWithMetro, compileToBytecode, runOnHermes } from '../test/hermes/toolchain.mjs';
import { history } from './install.mjs';
import { compare, inScratchFolder } from './measure.mjs';

const app = (name) => join(import.meta.dirname, 'apps', `${name}.cjs`);

async function compile(folder, entry, profile, compiler) {
  const output = join(folder, basename(entry));
  const bundle = await bundleWithMetro(entry, `${output}.js`, { profile });
  return compileToBytecode(bundle, `${output}.hbc`, { compiler });
}

/** With React Native's own compiler, and with the older one whose output the VM here can run. */
export function measureSize() {
  return inScratchFolder(async (folder) => {
    const results = [];
    for (const [profile, compiler, target] of [
      ['hermes-stable', 'react-native', 730],
      ['hermes-v0', 'vm', 560],
    ]) {
      const kilobytes = async (name) =>
        statSync(await compile(folder, app(name), profile, compiler)).size / 1_000;
      const value = (await kilobytes('core')) - (await kilobytes('empty'));
      const name = `Hermes bytecode that the core entry adds, profile ${profile}`;
      results.push({ name, value, unit: 'KB', target, detail: 'dependencies included' });
    }
    return results;
  });
}

export function measureHermesLoad() {
  return inScratchFolder(async (folder) => {
    const running = async (entry) => {
      const bytecode = await compile(folder, entry, 'hermes-v0', 'vm');
      return () => {
        const output = runOnHermes(bytecode);
        if (!/^\d+\n$/.test(output)) throw new Error(`${entry} printed: ${output}`);
        return Number(output);
      };
    };
    const start = join(folder, 'returning-user.cjs');
    const stored = JSON.stringify(await history(100));
    writeFileSync(start, `require(${JSON.stringify(app('start'))})(${stored});`);
    const name = 'Load and start on Hermes, against loading the dependencies plainly';
    return [await compare(name, 2, 41, await running(start), await running(app('plain')))];
  });
}
