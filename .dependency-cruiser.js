const only = (name, from, allowed) => ({
  name,
  severity: 'error',
  from: { path: from },
  to: { pathNot: allowed },
});

const CORE_PACKAGES = '^node_modules/(inversify|reflect-metadata|zod|@noble|@scure)/';

/** Each folder of src/application imports only from those before it. */
const LAYERS = [
  'api',
  'boundary',
  'storage',
  'state',
  'credentials',
  'effects',
  'loop',
  'intents',
  'history',
  'view',
];

module.exports = {
  forbidden: [
    only('domain-is-pure', '^src/domain/', '^src/domain/'),
    only('ports-know-only-the-domain', '^src/ports/', '^src/(domain|ports)/'),
    only('format-is-shared', '^src/format/', ['^src/(domain|ports|format)/', CORE_PACKAGES]),
    only('application-points-inward', '^src/application/', [
      '^src/(domain|ports|format|application)/',
      CORE_PACKAGES,
    ]),
    ...LAYERS.map((layer, index) => ({
      name: `${layer}-imports-only-earlier-layers`,
      severity: 'error',
      from: { path: `^src/application/${layer}/` },
      to: {
        path: '^src/application/',
        pathNot: `^src/application/(${LAYERS.slice(0, index + 1).join('|')})/`,
      },
    })),
    {
      name: 'core-entry-runs-anywhere',
      severity: 'error',
      from: { path: '^src/index\\.ts$' },
      to: {
        path: '^src/',
        pathNot: '^src/(domain|ports|format|application|adapters/legacy-pin)/',
        reachable: true,
      },
    },
    {
      name: 'node-stays-off-the-phone',
      severity: 'error',
      from: { pathNot: '^src/(audit|server|adapters/(node|cli|config-plugin))/' },
      to: { dependencyTypes: ['core'] },
    },
    only('server-is-given-its-driver', '^src/server/', [
      '^src/(domain|format|audit|server|application/(api|boundary))/',
      '^(node:)?crypto$',
      CORE_PACKAGES,
    ]),
    {
      name: 'only-the-command-imports-the-server',
      severity: 'error',
      from: { pathNot: '^src/(server|adapters/cli)/' },
      to: { path: '^src/server/' },
    },
    {
      name: 'screens-hold-no-rules',
      severity: 'error',
      from: { path: '^src/adapters/ui/' },
      to: { path: '^src/domain/(rules|aggregates|decide)' },
    },
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'no-folder-cycles',
      severity: 'error',
      scope: 'folder',
      from: {},
      to: { circular: true },
    },
    {
      name: 'everything-resolves',
      severity: 'error',
      from: {},
      // An optional peer that would take minutes to compile, and so is not installed here.
      to: { couldNotResolve: true, pathNot: '^better-sqlite3$' },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'default', 'types'],
      mainFields: ['module', 'main', 'types'],
    },
  },
};
