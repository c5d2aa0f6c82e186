// PGlite calls import(), which Jest's sandbox forbids, so Node itself loads it.
const { runInThisContext } = require('node:vm');

const { createRequire } = runInThisContext('process').getBuiltinModule('node:module');
module.exports = createRequire(__filename)('@electric-sql/pglite');
