// Times the built collector on a PostgreSQL of its own. What is compared takes turns, and medians count.
import { availableParallelism, cpus } from 'node:os';
import { Pool } from 'pg';
import { verifyAudit } from '../dist/audit.js';
import { createCollector } from '../dist/server.js';
import { install } from '../test/audit/support/fleet';
import { excerptOf, START } from '../test/audit/support/forge';
import * as h from '../test/audit/support/histories';
import { DAY, dated } from '../test/audit/support/uploads';
import { startPostgres } from '../test/postgres/server';

const [DAYS, RECORDS_A_DAY, INSTALLS] = [365, 48, 40];
const [SMALL_FLEET, COPIES, PAGE] = [1_000, 100, 50];

const results: { name: string; ms: number; againstMs: number; budget?: number }[] = [];

async function timed(samples: number[], work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  samples.push(performance.now() - start);
}

function compare(name: string, samples: number[], against: number[], budget?: number) {
  const median = (all: number[]) => all.toSorted((a, b) => a - b)[all.length >> 1];
  results.push({ name, ms: median(samples), againstMs: median(against), budget });
}

async function backendIn(url: string, schema: string) {
  const pool = new Pool({ connectionString: url, options: `-c search_path=${schema}` });
  await pool.query(`create schema ${schema}`);
  const collector = await createCollector(pool);
  const enrol = async (label: string) => {
    const phone = install(label);
    const { logId, key } = phone;
    await collector.register(label, { logId, publicKey: key.publicKey, credentials: [] });
    return phone;
  };
  const accept = async (text: string) => {
    const reception = await collector.receive(text);
    if (reception.status !== 'accepted' || !reception.verdict.intact)
      throw new Error(JSON.stringify(reception));
  };
  return { pool, collector, enrol, accept };
}

/** Gives any phone's upload for any day. Each day has a dozen unlocks. */
function yearOfUploads() {
  const unlock = h.unlocks(1).slice(h.withPin().length);
  const days = Array.from({ length: DAYS }, (_, day) =>
    dated(
      day === 0
        ? h.unlocks(RECORDS_A_DAY / 4 - 2)
        : Array(RECORDS_A_DAY / 4)
            .fill(unlock)
            .flat(),
      day,
    ),
  );
  const lines = install('any').log(days.flat()).split('\n');
  const firstDay = days[0].flat().length;
  return (phone: ReturnType<typeof install>, day: number) => {
    const last = firstDay + day * RECORDS_A_DAY;
    const first = Math.max(1, last - RECORDS_A_DAY + 1);
    const text = '\n'.repeat(first) + lines.slice(first, last + 1).join('\n');
    return excerptOf(text, first, last, {
      ...phone.identity,
      header: { exportedAt: START + day * DAY },
    });
  };
}

async function timeUploads(url: string) {
  const { pool, enrol, accept } = await backendIn(url, 'uploads');
  await pool.query(
    'create table bare (log_id text, seq int, body text, primary key (log_id, seq))',
  );
  const uploadOf = yearOfUploads();
  const [received, bare, first, last]: number[][] = [[], [], [], []];
  const phones = await Promise.all(Array.from({ length: INSTALLS }, (_, n) => enrol(`old ${n}`)));

  for (let day = 0; day < DAYS - 1; day++) {
    for (const phone of phones) {
      const text = uploadOf(phone, day);
      await timed(received, () => accept(text));
      await timed(bare, async () => {
        const { firstSeq } = await verifyAudit(text, { publicKey: phone.key.publicKey });
        await pool.query(
          'insert into bare select $1, $2 + place - 1, body from unnest($3::text[]) with ordinality as line (body, place)',
          [phone.logId, firstSeq, text.split('\n').slice(1, -2)],
        );
      });
    }
  }
  for (const [index, phone] of phones.entries()) {
    const [firstText, lastText] = [
      uploadOf(await enrol(`new ${index}`), 0),
      uploadOf(phone, DAYS - 1),
    ];
    const turns = [
      () => timed(first, () => accept(firstText)),
      () => timed(last, () => accept(lastText)),
    ];
    for (const turn of index % 2 ? turns : turns.reverse()) await turn();
  }
  compare("An install's 365th upload, against its first", last, first, 1.2);
  compare('Receiving, against verifying and inserting the records bare', received, bare, 2);
  const { rows } = await pool.query(
    `select pg_total_relation_size('applock_uploads') / count(*) as bytes from applock_uploads`,
  );
  console.log(
    `An upload of ${RECORDS_A_DAY} records takes ${rows[0].bytes} bytes, with its indexes.`,
  );
  await pool.end();
}

/** One install in twenty has a lockout, and one in ten is revoked. A large fleet is a small one, copied under other ids. */
async function fleetOf(url: string, copies: number) {
  const { pool, collector, enrol, accept } = await backendIn(url, `fleet_${copies}`);
  for (let index = 0; index < SMALL_FLEET; index++) {
    const phone = await enrol(`customer ${index}`);
    await accept(phone.log(index % 20 ? h.unlocks(1) : [...h.unlocks(1), ...h.LOCKOUT]));
    if (index % 10 === 1) await collector.revoke(phone.logId);
  }
  for (const table of ['applock_installs', 'applock_uploads', 'applock_alarms']) {
    await pool.query(
      `insert into ${table} select (json_populate_record(original, json_build_object('log_id', md5(log_id || copy)))).*
      from ${table} original, generate_series(2, ${copies}) copy`,
    );
    await pool.query(`vacuum analyze ${table}`);
  }
  return { pool, collector };
}

async function timeFleets(url: string) {
  const fleets = [await fleetOf(url, COPIES), await fleetOf(url, 1)];
  for (const [name, window, budget] of [
    ["The fleet's first page at 100,000 installs, against 1,000", {}, 3],
    ['The same, since a time after every lockout', { since: START + DAY }, 3],
    // Each install with an alarm in the window is looked up. This budget only guards against regression.
    ['The same, since a time before them', { since: START }, 10],
  ] as const) {
    const samples: number[][] = [[], []];
    for (let round = 0; round < 50; round++) {
      for (const [index, { collector }] of fleets.entries())
        await timed(samples[index], () => collector.fleet({ ...window, limit: PAGE }));
    }
    compare(name, samples[0], samples[1], budget);
  }
  for (const { pool } of fleets) await pool.end();
}

async function main() {
  const url = await startPostgres();
  if (process.argv[2] !== 'fleet') await timeUploads(url);
  if (process.argv[2] !== 'uploads') await timeFleets(url);
  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
  for (const { name, ms, againstMs, budget = Infinity } of results) {
    const ratio = ms / againstMs;
    const missed = ratio > budget ? ` Over its budget of ${budget}.` : '';
    console.log(
      `${name}: ${ms.toFixed(2)} ms and ${againstMs.toFixed(2)} ms, ${ratio.toFixed(2)} times.${missed}`,
    );
    if (missed) process.exitCode = 1;
  }
}

void main();
