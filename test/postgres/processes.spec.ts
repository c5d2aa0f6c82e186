import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { Pool } from 'pg';
import { verifyAudit } from 'applock-kit/audit';
import { createCollector } from 'applock-kit/server';
import { openReader } from '../../src/server/reader';
import { excerptOf } from '../audit/support/forge';
import * as h from '../audit/support/histories';
import { range, seqsOf } from '../audit/support/logs';
import { DETAILS, pay, payer } from '../payments/support';
import { POSTGRES_URL, sharedBackend } from '../server/support/backend';

const backend = sharedBackend();
const children = [];
afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));

async function startProcess(isolation = 'read committed') {
  const PGOPTIONS = `-c default_transaction_isolation=${isolation.replace(' ', '\\ ')}`;
  const child = fork(join(__dirname, 'worker.ts'), {
    execArgv: ['--import', 'tsx'],
    env: { ...process.env, PGOPTIONS },
  });
  children.push(child);
  await once(child, 'message');
  const waiting = [];
  child.on('message', ({ id, result, error }: never) =>
    error ? waiting[id].reject(new Error(error)) : waiting[id].resolve(result),
  );
  const call = (name, ...args): Promise<Record<string, unknown>> =>
    new Promise((resolve, reject) =>
      child.send({ id: waiting.push({ resolve, reject }) - 1, name, args }),
    );
  await call('start');
  return { child, call };
}

const twoProcesses = (isolation?) =>
  Promise.all([startProcess(isolation), startProcess(isolation)]);

const atEachIsolation = test.each(['read committed', 'repeatable read', 'serializable']);

/** Leaves `work` uncommitted, until the result is called. */
async function inOpenTransaction(work) {
  const client = await (backend.db as Pool).connect();
  await client.query('begin');
  await work(client);
  return () => client.query('commit').finally(() => client.release());
}

/** The sessions that wait for a lock, once there are `count` of them. */
async function blockedSessions(count) {
  for (;;) {
    const { rows } = await backend.db.query(
      `select pid from pg_stat_activity where wait_event_type = 'Lock'`,
    );
    if (rows.length >= count) return rows as { pid: number }[];
  }
}

/** Thirty records, the last twelve of them a lockout. */
function uploadsOf(phone) {
  const whole = phone.log([...h.unlocks(3), ...h.LOCKOUT]);
  return [
    [1, 6],
    [7, 10],
    [11, 18],
    [19, 30],
  ].map(([from, to]) => excerptOf(whole, from, to, { ...phone.identity, more: to < 30 }));
}

async function expectWhole(phone) {
  const { logId } = phone;
  const rows = await backend.collector.fleet({ since: 0 });
  expect(rows.find((row) => row.logId === logId)).toMatchObject({
    verdict: 'intact',
    records: 30,
    lockouts: 1,
    alarms: 0,
  });
  expect(seqsOf((await backend.events({ logId })).entries).sort((a, b) => a - b)).toEqual(
    range(1, 30),
  );
  const sources = await (await openReader(backend.db)).sources(logId);
  expect(await verifyAudit(sources)).toMatchObject({ intact: true, files: { length: 4 } });
}

atEachIsolation('two processes create the tables at once, at %s', async (isolation) => {
  const both = await twoProcesses(isolation);
  for (let round = 0; round < 10; round++) {
    await backend.db.query(
      'drop table applock_versions, applock_installs, applock_credentials, applock_uploads, applock_alarms, applock_challenges',
    );
    await Promise.all([...both, ...both].map(({ call }) => call('start')));
    expect(await both[0].call('fleet')).toEqual([]);
  }
});

atEachIsolation(
  'two processes take the same uploads at once, in opposite orders, at %s',
  async (isolation) => {
    const [one, other] = await twoProcesses(isolation);
    for (const round of range(1, 10)) {
      const phone = await backend.phone(`customer ${round}`);
      const uploads = uploadsOf(phone);
      const receptions = await Promise.all([
        ...uploads.map((text) => one.call('receive', text)),
        ...uploads.toReversed().map((text) => other.call('receive', text)),
      ]);
      expect(receptions.filter(({ status }) => status === 'repeat')).toHaveLength(4);
      expect(
        receptions.flatMap(({ alarms }) => alarms).filter(({ kind }) => kind === 'lockout'),
      ).toHaveLength(1);
      await expectWhole(phone);
    }
  },
);

test.each([
  ['goes on to commit', 'repeat'],
  ['is rolled back', 'accepted'],
])('a process is killed in mid-upload, and its statement %s', async (_, status) => {
  const [doomed, other] = await twoProcesses();
  const phone = await backend.phone();
  const uploads = uploadsOf(phone);
  await backend.deliver(...uploads.slice(0, 3));
  const release = await inOpenTransaction((client) =>
    client.query('select from applock_installs for update'),
  );
  void doomed.call('receive', uploads[3]);
  const [{ pid }] = await blockedSessions(1);
  doomed.child.kill('SIGKILL');
  await once(doomed.child, 'exit');
  if (status === 'accepted') await backend.db.query('select pg_terminate_backend($1)', [pid]);
  await release();
  while ((await backend.db.query('select from pg_stat_activity where pid = $1', [pid])).rows[0]);

  expect(await other.call('receive', uploads[3])).toMatchObject({ status });
  await expectWhole(phone);
});

atEachIsolation(
  'two processes that have each checked a receipt of one challenge approve one, at %s',
  async (isolation) => {
    const both = await twoProcesses(isolation);
    const phones = [
      await payer('pin', {}, { device: { seed: 1 } }),
      await payer('device', {}, { device: { seed: 2 } }),
    ];
    for (const phone of phones)
      await backend.collector.register('anna', await phone.lock.enrolment());
    for (const [second, refusal] of [
      [0, 'already-approved'],
      [1, 'used'],
    ] as const) {
      const request = {
        challenge: await backend.collector.challenge('anna', DETAILS),
        details: DETAILS,
      };
      const receipts = [await pay(phones[0], request), await pay(phones[1], request)];
      const release = await inOpenTransaction((client) =>
        client.query('select from applock_challenges for update'),
      );
      const approvals = Promise.all([
        both[0].call('approve', 'anna', receipts[0]),
        both[1].call('approve', 'anna', receipts[second]),
      ]);
      await blockedSessions(2);
      await release();
      expect((await approvals).map(({ reason }) => reason).sort()).toEqual([refusal, undefined]);
    }
  },
);

test('the cursor does not pass an upload that is committed late', async () => {
  const [slow, quick] = [await backend.phone('slow'), await backend.phone('quick')];
  const commit = await inOpenTransaction(async (client) =>
    (await createCollector(client)).receive(uploadsOf(slow)[0]),
  );
  await backend.deliver(uploadsOf(quick)[0]);
  const early = await backend.events();
  await commit();
  const late = await backend.events({ cursor: early.cursor });
  expect([...early.entries, ...late.entries].map(({ logId }) => logId)).toEqual(
    [slow, quick].flatMap(({ logId }) => Array(6).fill(logId)),
  );
});

test('reading, and starting on tables that are up to date, write nothing', async () => {
  const phone = await backend.phone();
  await backend.deliver(...uploadsOf(phone));
  const pool = new Pool({
    connectionString: POSTGRES_URL,
    options: '-c default_transaction_read_only=on',
  });
  const collector = await createCollector(pool);
  const reader = await openReader(pool);
  expect(await reader.rows({})).toHaveLength(1);
  for await (const { logId } of reader.events()) expect(logId).toBe(phone.logId);
  await expect(collector.revoke(phone.logId)).rejects.toThrow('read-only');
  await pool.end();
  await expect(collector.receive(uploadsOf(phone)[0])).rejects.toThrow();
});
