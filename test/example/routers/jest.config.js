// Copied, with the specs beside it, into a host that has the packed library and both routers.
module.exports = {
  preset: 'jest-expo',
  rootDir: '..',
  testMatch: ['<rootDir>/routers/*.spec.tsx'],
  testTimeout: 120_000,
};
