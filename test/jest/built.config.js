// The core's tests again, on the bundle that ships.
const { moduleNameMapper, ...config } = require('../../jest.config.js');

module.exports = {
  ...config,
  rootDir: '../..',
  testMatch: ['<rootDir>/test/{api,behaviour,policies,vault,web,fixtures,audit/device}/*.test.ts'],
  transformIgnorePatterns: [...config.transformIgnorePatterns, '<rootDir>/dist/'],
  moduleNameMapper: { ...moduleNameMapper, '^applock-kit$': '<rootDir>/dist/index.js' },
};
