const TARGETS = { domain: 95, application: 85 };

const layer = process.env.LAYER;
if (!(layer in TARGETS)) throw new Error('Set LAYER to "domain" or "application".');

export default {
  testRunner: 'mocha',
  buildCommand: 'node test/mutation/bundle.mjs',
  mochaOptions: { spec: ['reports/mutation-suite.js'] },
  coverageAnalysis: 'perTest',
  mutate: [`src/${layer}/**/*.ts`],
  ignorePatterns: ['dist', 'examples', 'reports'],
  disableTypeChecks: false,
  concurrency: 2,
  // The tests make many short-lived objects, which a larger young generation collects less often.
  testRunnerNodeArgs: ['--max-semi-space-size=64'],
  // A timeout counts as a kill, so a busy machine must not cause one. Hangs are found sooner by other means.
  timeoutFactor: 6,
  thresholds: { high: TARGETS[layer], low: TARGETS[layer], break: TARGETS[layer] },
  reporters: ['progress-append-only', 'clear-text', 'json'],
  clearTextReporter: { reportTests: false, logTests: false },
  jsonReporter: { fileName: `reports/mutation-${layer}.json` },
};
