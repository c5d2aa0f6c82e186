const { join } = require('node:path');

const folder = join(__dirname, '../../node_modules/.cache/test-libraries');
const fileOf = (name) => join(folder, `${name.replace('/', '-')}.js`);

/** Some hundreds of small modules each, which every test file would otherwise load one by one. */
const LIBRARIES = ['inversify', 'zod/mini'];

/** Jest's global set-up: joins each library into one file. */
module.exports = async function bundleLibraries() {
  const { build } = require('esbuild');
  const options = { bundle: true, platform: 'node', external: ['reflect-metadata'] };
  await Promise.all(
    LIBRARIES.map((name) => build({ ...options, entryPoints: [name], outfile: fileOf(name) })),
  );
};

module.exports.moduleNameMapper = Object.fromEntries(
  LIBRARIES.map((name) => [`^${name}$`, fileOf(name)]),
);
