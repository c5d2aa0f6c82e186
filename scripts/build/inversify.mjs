// createAppLock uses a container in one fixed way, which needs a quarter of inversify. A bundler
// cannot tell, since it keeps every method of a class. So the build runs createAppLock, and leaves
// out what did not run. A host that loads createAppLockModule brings its own, whole inversify.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { bundle, root } from './bundle.mjs';
import { editing } from './regions.mjs';

const INVERSIFY = /@inversifyjs[\\/](core|container)[\\/].*\.js$/;

/** Every way in which the bundled container is used. Gives the program that it ran. */
async function exercise(plugin, noteRun) {
  const contents = `
    export { Container } from 'inversify';
    export { createAppLock } from './src';
    export { createFakeDevice } from './src/adapters/fake-device';
    export { WITHOUT_LOCK } from './src/application/boundary/tokens';`;
  const { code } = await bundle({ contents, resolveDir: root }, { plugins: [plugin] });
  const module = {};
  new Function('module', 'require', 'noteRun', code)(
    module,
    createRequire(import.meta.url),
    noteRun,
  );
  const { Container, createAppLock, createFakeDevice, WITHOUT_LOCK } = module.exports;

  const { ports } = createFakeDevice();
  createAppLock(ports);
  createAppLock({ ...ports, legacyPin: undefined, protectedStore: undefined });
  createAppLock({ ...ports, [WITHOUT_LOCK]: () => ({}) });
  const failing = new Container();
  failing.bind('part').toDynamicValue(() => assert.fail('A part could not be built.'));
  assert.throws(() => failing.get('part'), /could not be built/);
  return code;
}

/** Gives the plugin that leaves the rest of inversify out. */
export async function trimInversify() {
  const ran = new Set();
  const noting = editing(INVERSIFY, (region, id) => region.note(`noteRun(${JSON.stringify(id)})`));
  const program = await exercise(noting, (id) => ran.add(id));
  const trimming = editing(INVERSIFY, (region, id) =>
    ran.has(id) ? [] : (region.remove?.(program) ?? region.drop),
  );
  await exercise(trimming);
  return trimming;
}
