// Copied, with the specs beside it, into a host that has the docs' snippets as files.
const project = (preset, test, more) => ({
  preset,
  rootDir: `${__dirname}/..`,
  testMatch: [`<rootDir>/${test}`],
  ...more,
});
const caller = { name: 'metro', bundler: 'metro', platform: 'web' };
const readme = { moduleNameMapper: { '^@/(.*)$': '<rootDir>/readme/src/$1' } };

module.exports = {
  testTimeout: 120_000,
  projects: [
    project('jest-expo', 'docs/guide/*.test.jsx', {
      setupFilesAfterEnv: ['<rootDir>/docs/guide/jest.setup.js'],
    }),
    project('jest-expo', 'guides/shipped-app.spec.ts'),
    project('jest-expo', 'guides/readme.spec.tsx', {
      ...readme,
      setupFilesAfterEnv: ['<rootDir>/docs/guide/jest.setup.js'],
    }),
    project('jest-expo/web', 'guides/readme.spec.tsx', {
      moduleNameMapper: { ...readme.moduleNameMapper, '^react-native$': 'react-native-web' },
      // This preset, unlike the phones', expects a Babel config file.
      transform: {
        '\\.[jt]sx?$': ['babel-jest', { presets: ['expo/internal/babel-preset'], caller }],
      },
    }),
  ],
};
