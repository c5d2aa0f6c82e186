import { join } from 'node:path';
import { openDatabase } from '../adapters/native/database';
import { createIphone } from '../adapters/native/iphone';
import { reactNativePorts } from '../adapters/native/launch';
import { opSqlite } from '../adapters/native/sqlite-modules';
import { EXPECTED, observe } from './observations.cjs';

test("the stand-in does what check.mjs sees op-sqlite's C++ do", async () => {
  opSqlite(createIphone()).install();
  const { open } = globalThis.__OPSQLiteProxy;
  delete globalThis.__OPSQLiteProxy;
  expect(await observe(open)).toEqual(EXPECTED);
});

test('a row that is not UTF-8 is given marked, and spoils no other row of its page', async () => {
  const phone = createIphone();
  const store = reactNativePorts(phone).eventStore;
  await store.append(0, [
    { seq: 1, body: 'é € 🔒' },
    { seq: 2, body: '"b"' },
    { seq: 3, body: '' },
  ]);
  const database = openDatabase(join(phone.directory, 'applock.db'));
  database.exec("UPDATE records SET body = body || CAST(x'ff0041c3' AS TEXT) WHERE seq = 2");
  database.close();
  expect(await store.read(1, 9)).toEqual([
    { seq: 1, body: 'é € 🔒' },
    { seq: 2, body: '"b"\ufffd\0A\ufffd' },
    { seq: 3, body: '' },
  ]);
  await store.close();
});
