// The Jest tests, under Mocha. Stryker's Jest runner loads every module again for each mutant, which
// makes a run take hours; its Mocha runner keeps them loaded.
const { readdirSync } = require('node:fs');
const { expect } = require('expect');
const { bind } = require('jest-each');
const { fn } = require('jest-mock');
const { failWhenIdle, runKillersFirst } = require('./shortcuts');

const { it } = globalThis;
const withEach = (define) =>
  Object.assign((name, body) => define(name, body), { each: bind(define, false) });
Object.assign(globalThis, {
  expect,
  jest: { fn },
  test: withEach((name, body) => it(name, failWhenIdle(body))),
  describe: withEach(globalThis.describe),
});

beforeEach(() => globalThis.forgetSchemas());
runKillersFirst();

// The search and the random stories are left out: a mutant should fall to a test that names it.
// The quickest come first, since a mutant's run ends at its first failure.
const LOADERS = {
  domain: (name) => require(`../domain/${name}.test.ts`),
  api: (name) => require(`../api/${name}.test.ts`),
  policies: (name) => require(`../policies/${name}.test.ts`),
  payments: (name) => require(`../payments/${name}.test.ts`),
  'audit/device': (name) => require(`../audit/device/${name}.test.ts`),
  behaviour: (name) => require(`../behaviour/${name}.test.ts`),
  vault: (name) => require(`../vault/${name}.test.ts`),
  uploads: (name) => require(`../uploads/${name}.test.ts`),
};

for (const [folder, load] of Object.entries(LOADERS)) {
  for (const file of readdirSync(`test/${folder}`)) {
    const [, name] = /^(.+)\.test\.ts$/.exec(file) ?? [];
    if (name && name !== 'property') describe(`${folder}/${name}`, () => void load(name));
  }
}
