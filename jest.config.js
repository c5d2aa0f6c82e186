module.exports = {
  roots: ['<rootDir>/src', '<rootDir>/test'],
  testMatch: ['<rootDir>/test/**/*.test.{ts,tsx}'],
  testTimeout: 120_000,
  transform: { '\\.[jt]sx?$': ['ts-jest', { tsconfig: '<rootDir>/test/tsconfig.json' }] },
  // These ship only ES modules.
  transformIgnorePatterns: ['/node_modules/(?!@noble/|@scure/|jose/)'],
  moduleNameMapper: {
    '^applock-kit$': '<rootDir>/src/index.ts',
    '^applock-kit/(testing|invariants|audit)$': '<rootDir>/src/$1/index.ts',
    '^applock-kit/(.+)$': '<rootDir>/src/adapters/$1/index.ts',
  },
};
