const libraries = require('./test/jest/libraries');

module.exports = {
  roots: ['<rootDir>/src', '<rootDir>/test'],
  testMatch: ['<rootDir>/test/**/*.test.{ts,tsx}'],
  testTimeout: 120_000,
  // Jest's default leaves one core idle, which on two cores means no parallel run at all.
  maxWorkers: '100%',
  // A worker's heap reaches a gigabyte, and freeing that outlasts the half second that Jest allows
  // before it suspects a leak. A port's deadline is 30 seconds, so a real one is still reported.
  workerGracefulExitTimeout: 5_000,
  testEnvironment: '<rootDir>/test/jest/environment.js',
  testSequencer: '<rootDir>/test/jest/sequencer.js',
  globalSetup: '<rootDir>/test/jest/libraries.js',
  transform: { '\\.[jt]sx?$': ['ts-jest', { tsconfig: '<rootDir>/test/tsconfig.json' }] },
  // These ship only ES modules.
  transformIgnorePatterns: ['/node_modules/(?!@noble/|@scure/|jose/)', '/test/jest/'],
  moduleNameMapper: {
    ...libraries.moduleNameMapper,
    '^@electric-sql/pglite$': '<rootDir>/test/jest/pglite.js',
    '^applock-kit$': '<rootDir>/src/index.ts',
    '^applock-kit/(testing|invariants|audit|server)$': '<rootDir>/src/$1/index.ts',
    '^applock-kit/(.+)$': '<rootDir>/src/adapters/$1/index.ts',
  },
};
