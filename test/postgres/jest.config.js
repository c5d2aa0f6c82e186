module.exports = {
  ...require('../../jest.config.js'),
  rootDir: '../..',
  testMatch: ['<rootDir>/test/server/*.test.ts', '<rootDir>/test/postgres/*.spec.ts'],
};
