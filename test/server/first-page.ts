import fc from 'fast-check';
import { openReader } from '../../src/server/reader';
import type { Backend } from './support/backend';

const time = fc.integer({ min: 0, max: 9 });
const alarm = fc.record({ kind: fc.constantFrom('lockout', 'tampering', 'gap'), at: time });
const installs = fc.array(
  fc.record({
    customer: fc.constantFrom('anna', 'ben', 'cleo', 'dev'),
    rank: fc.constantFrom(0, 3, 4, 4, 4, 4, 5),
    heard_at: fc.option(time),
    revoked_at: fc.constantFrom(null, null, null, '2026-01-01'),
    raised: fc.oneof(fc.constant([]), fc.array(alarm, { maxLength: 3 })),
  }),
  { minLength: 5, maxLength: 30, size: 'max' },
);

export function describeFirstPage(backend: Backend) {
  /** Straight into the tables, since only what ranks an install matters here. */
  async function fill(fleet) {
    const rows = JSON.stringify(fleet.map((each, index) => ({ ...each, log_id: `${index}` })));
    await backend.db.query(
      `insert into applock_installs (log_id, customer, rank, heard_at, revoked_at, public_key, credentials)
      select *, '', '[]' from json_to_recordset($1::text::json)
        as install (log_id text, customer text, rank int, heard_at bigint, revoked_at timestamptz)`,
      [rows],
    );
    await backend.db.query(
      `insert into applock_alarms (log_id, upload, revision, place, seq, kind, at, latest_at)
      select log_id, 1, 1, row_number() over (), 1, kind, at, at
      from json_to_recordset($1::text::json) as install (log_id text, raised json),
        json_to_recordset(raised) as alarm (kind text, at bigint)`,
      [rows],
    );
  }

  test("in any time window, the fleet's first page is the start of the whole ranking", async () => {
    const reader = await openReader(backend.db);
    const agrees = fc.asyncProperty(installs, time, time, async (fleet, since, length) => {
      await backend.empty();
      await fill(fleet);
      for (const window of [{ since }, { until: since }, { since, until: since + length }]) {
        const whole = await reader.rows(window);
        expect(whole).toHaveLength(fleet.length);
        for (const limit of [1, 4, 12])
          expect(await backend.collector.fleet({ ...window, limit })).toEqual(
            whole.slice(0, limit),
          );
      }
    });
    await fc.assert(agrees, { seed: 20, numRuns: 25 });
  });
}
