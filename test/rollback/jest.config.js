// Apart from `npm test`, since it needs the repository's history.
const config = require('../../jest.config.js');

module.exports = { ...config, rootDir: '../..', testMatch: ['<rootDir>/test/rollback/*.spec.ts'] };
