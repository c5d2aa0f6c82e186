// The event store's suites and the built lock, on op-sqlite's own C++ and React Native's
// JavaScriptCore runtime. host.cpp joins them, and is not shipped. Only the event store is real:
// the other ports are the fake device's. This also holds op-sqlite's Jest stand-in to what the C++ does.
// It needs `apt-get install g++ pkg-config libjavascriptcoregtk-4.1-dev`. On two shared cores the
// tests take 13 s, after a 43 s compilation that is cached in node_modules/.cache.
import assert from 'node:assert/strict';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { verifyAudit } from 'applock-kit/audit';
import { createSqliteEventStore } from 'applock-kit/node';
import { require as requireTypeScript } from 'tsx/cjs/api';
import { scratchDirectory } from '../package/workspace.mjs';
import { createDevice, host } from './launch.mjs';
import { EXPECTED } from './observations.cjs';

const { logControls } = requireTypeScript('../adapters/kept-logs.ts', import.meta.url);

const scratch = scratchDirectory();
const PIN = '2580';
const SECRET = 'tökén 🔑';
const check = (name, body) => test(name, { timeout: 60_000 }, body);

async function launched(context) {
  const directory = mkdtempSync(join(scratch, 'device-'));
  const device = createDevice(context, directory, logControls(directory));
  await device.launch();
  return { ...device, file: join(directory, 'applock.db'), directory };
}

/** The lock, signed in and unlocked, with a PIN registered. */
async function withPin(context, options = {}) {
  const device = await launched(context);
  const app = {
    ...device,
    lock: (...given) => device.call('lock', ...given),
    async restart() {
      await device.launch();
      await device.call('start', options);
    },
    async shows(screen) {
      const snapshot = await device.call('snapshot');
      assert.equal(snapshot.screen, screen);
      return snapshot;
    },
    attemptsLeft: async () => (await app.shows('pin-pad')).pinPad.attemptsLeft,
    async register() {
      await app.shows('sign-in');
      await device.call('device', 'signIn');
      await app.lock('signedIn');
      await app.shows('setup');
      await app.lock('chooseMethod', 'pin');
      await app.lock('submitPin', PIN);
      await app.unlock();
    },
    async unlock() {
      assert.deepEqual(await app.lock('submitPin', PIN), { ok: true });
      await app.shows('app');
    },
    miss: async () => assert.equal((await app.lock('submitPin', '0000')).reason, 'wrong-pin'),
    isIntact: async () => (await app.lock('verifyLog')).intact,
  };
  await device.call('start', options);
  await app.register();
  return app;
}

check('the event store keeps its contracts', async (context) => {
  const results = await (await launched(context)).call('contracts', 'none');
  assert.deepEqual(
    results.filter(({ failure }) => failure !== null),
    [],
  );
  assert.ok(results.some(({ name }) => name.includes('rejects as damaged')));
  context.diagnostic(`${results.length} cases on JavaScriptCore ${host.version}`);
});

for (const [fault, caughtBy] of [
  ['never conflicts', /racing appends/],
  ['prunes one short', /prunes through a number/],
  ['deletes what it should set aside', /keeps each log whole/],
]) {
  check(`a store that ${fault} fails them`, async (context) => {
    const results = await (await launched(context)).call('contracts', fault);
    assert.match(results.find(({ name }) => caughtBy.test(name)).failure, /Expected/);
  });
}

check('op-sqlite does what its stand-in in the Jest tests does', async (context) => {
  assert.deepEqual(await (await launched(context)).call('observe'), EXPECTED);
});

check('the PIN unlocks after a return and after a restart', async (context) => {
  const app = await withPin(context);
  await app.call('device', 'background');
  await app.call('device', 'foreground');
  await app.shows('pin-pad');
  await app.unlock();
  await app.restart();
  await app.shows('pin-pad');
  await app.unlock();
  assert.equal(await app.isIntact(), true);
});

check(
  'misses add up across SIGKILLs to a lockout, in an export that Node accepts',
  async (context) => {
    const app = await withPin(context);
    for (let left = 5; left > 0; left--) {
      await app.restart();
      assert.equal(await app.attemptsLeft(), left);
      await app.miss();
    }
    assert.equal((await app.shows('sign-in')).alert.kind, 'too-many-attempts');
    assert.equal(app.kept.hasSession, false);
    await app.restart();
    await app.shows('sign-in');

    const demands = { publicKey: await app.lock('auditPublicKey'), nonce: 'from-the-server' };
    const text = await app.lock('exportAudit', { nonce: demands.nonce, context: { model: 'Zoë' } });
    assert.equal(text.match(/AttemptFailed/g).length, 5);
    const verdict = await verifyAudit(text, demands);
    assert.equal(verdict.intact, true, verdict.problem?.message);
    const edited = text.replace('AttemptFailed', 'AttemptPassed');
    assert.equal((await verifyAudit(edited, demands)).intact, false);
  },
);

check('the vault opens in a new process, and only to the PIN', async (context) => {
  const app = await withPin(context, { vault: true });
  assert.equal((await app.call('vault', 'set', 'token', SECRET)).ok, true);
  await app.restart();
  await app.miss();
  assert.equal((await app.call('vault', 'get', 'token')).reason, 'locked');
  await app.unlock();
  assert.deepEqual(await app.call('vault', 'get', 'token'), { ok: true, value: SECRET });
});

check('a pruned log loses its rows, and still verifies', async (context) => {
  const app = await withPin(context, { maxLogRecords: 50 });
  for (let round = 0; round < 30; round++) {
    await app.lock('lockNow');
    await app.unlock();
  }
  await app.restart();
  await app.unlock();
  const store = createSqliteEventStore(app.file, { readonly: true });
  const rows = await store.read(1, 1000);
  await store.close();
  assert.ok(rows[0].seq > 1 && rows.length <= 50, `${rows.length} rows from ${rows[0].seq}`);
  const publicKey = await app.lock('auditPublicKey');
  assert.equal((await verifyAudit(await app.lock('exportAudit'), { publicKey })).intact, true);
});

check('a full database lets nobody in, until there is room', async (context) => {
  const app = await withPin(context);
  // SQLite raises this to the present size, so the log fills its last page.
  await app.call('sql', 'PRAGMA max_page_count = 1');
  let answer = { ok: true };
  for (let round = 0; answer.ok && round < 20; round++) {
    await app.lock('lockNow');
    answer = await app.lock('submitPin', PIN);
  }
  assert.equal(answer.reason, 'unavailable');
  assert.equal((await app.shows('unavailable')).canStartOver, undefined);
  await app.call('sql', 'PRAGMA max_page_count = 1000');
  await app.lock('retry');
  await app.unlock();
  assert.equal(await app.isIntact(), true);
});

check('a file that takes no write lets nobody in, and forgets no miss', async (context) => {
  const app = await withPin(context);
  await app.restart();
  await app.miss();
  await app.call('refuseWrites', true);
  assert.equal((await app.lock('submitPin', PIN)).reason, 'unavailable');
  assert.equal((await app.shows('unavailable')).canStartOver, undefined);
  await app.call('refuseWrites', false);
  await app.lock('retry');
  assert.equal(await app.attemptsLeft(), 4);
  await app.unlock();
  assert.equal(await app.isIntact(), true);
});

check('a file that will not open is not called damaged, and is tried again', async (context) => {
  const { call, file } = await launched(context);
  mkdirSync(file);
  await assert.rejects(call('store', 'lastSeq'), { code: 14 });
  rmdirSync(file);
  assert.equal(await call('store', 'lastSeq'), 0);
});

const USER_VERSION_OFFSET = 60;

for (const [ruin, code, edit] of [
  ['that is not a database', 'damaged', (bytes) => bytes.fill('not a database ')],
  ['with corrupt pages', 'damaged', (bytes) => bytes.fill(0xff, 4096)],
  ['of a newer layout', 'newer-format', (bytes) => bytes.writeUInt32BE(2, USER_VERSION_OFFSET)],
]) {
  check(`startOver() leaves a file ${ruin} as it is, and begins again`, async (context) => {
    const app = await withPin(context);
    await app.kill();
    const bytes = readFileSync(app.file);
    edit(bytes);
    writeFileSync(app.file, bytes);
    await app.restart();
    await assert.rejects(app.call('store', 'lastSeq'), { code });
    assert.equal((await app.shows('unavailable')).canStartOver, true);
    assert.deepEqual(await app.lock('startOver'), { ok: true });
    await app.shows('sign-in');
    assert.equal(app.kept.hasSession, false);

    await app.restart();
    await app.lock('dismissAlert');
    await app.register();
    await app.restart();
    await app.unlock();
    assert.equal(await app.isIntact(), true);
    assert.ok(readFileSync(app.file).equals(bytes));
    assert.ok(readdirSync(app.directory).includes('applock.1.db'));
  });
}

for (const [what, bytes] of [
  ['a byte that is not UTF-8', 'ff'],
  ['text behind a NUL', '0041'],
]) {
  check(`${what} in one row is found, and the log can still be exported`, async (context) => {
    const app = await withPin(context);
    await app.call(
      'sql',
      `UPDATE records SET body = body || CAST(x'${bytes}' AS TEXT) WHERE seq = 2`,
    );
    await app.restart();
    assert.equal(await app.isIntact(), false);
    const unreadable = (await app.lock('events')).filter(({ type }) => type === 'Unreadable');
    assert.deepEqual(
      unreadable.map(({ seq }) => seq),
      [2],
    );
    assert.equal((await verifyAudit(await app.lock('exportAudit'))).intact, false);
  });
}
