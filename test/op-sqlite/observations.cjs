const failureOf = ({ message, code, extendedCode }) => ({ message, code, extendedCode });

/** What op-sqlite does where an adapter could notice. The C++ and its stand-in must both agree. */
exports.observe = async function observe(open) {
  const seen = {};
  const look = async (name, act) => {
    seen[name] = await (async () => act())().then((value) => value ?? 'nothing', failureOf);
  };
  const database = open({ name: 'observed.db' });
  const run = (name, sql, parameters) => look(name, () => database.execute(sql, parameters));

  await run('create', 'CREATE TABLE t(id INTEGER PRIMARY KEY, body TEXT NOT NULL)');
  await run('binding', 'SELECT typeof(?) AS a, typeof(?) AS b, typeof(?) AS c, typeof(?) AS d', [
    2 ** 31 - 1,
    2 ** 31,
    -(2 ** 31),
    1.5,
  ]);
  await run('rounding', 'SELECT 9007199254740993 AS n');
  await run('insert', 'INSERT INTO t VALUES (7, ?)', ['é 🔒']);
  await run('read after a write', 'SELECT * FROM t');
  await run('no change', 'DELETE FROM t WHERE id = 1');
  await run('NUL in text', "SELECT 'a' || char(0) || 'b' AS text");
  await run('invalid UTF-8', "SELECT CAST(x'41ff' AS TEXT) AS text");
  await run('failed to prepare', 'SELECT * FROM missing');
  await run('failed to run', 'INSERT INTO t VALUES (8, NULL)');
  await database.execute('PRAGMA max_page_count = 2');
  await run('full', 'INSERT INTO t VALUES (8, ?)', ['x'.repeat(20_000)]);
  await look('close', () => database.close());
  await look('second close', () => database.close());
  await run('use after close', 'SELECT 1');
  await look('failed to open', () => open({ name: 'missing/observed.db' }));
  return JSON.parse(JSON.stringify(seen));
};

const rows = (...rows) => ({ rowsAffected: 0, rows });
const failure = (words, code, extendedCode = code) => ({
  message: `[op-sqlite] ${words} (code ${code}, extended code ${extendedCode})`,
  code,
  extendedCode,
});

exports.EXPECTED = {
  create: rows(),
  binding: rows({ a: 'integer', b: 'real', c: 'integer', d: 'real' }),
  rounding: rows({ n: 2 ** 53 }),
  insert: { rowsAffected: 1, insertId: 7, rows: [] },
  'read after a write': { rowsAffected: 1, insertId: 7, rows: [{ id: 7, body: 'é 🔒' }] },
  'no change': rows(),
  'NUL in text': rows({ text: 'a' }),
  'invalid UTF-8': rows({ text: '' }),
  'failed to prepare': failure('sqlite query error: no such table: missing', 1),
  'failed to run': failure(
    'statement execution error: NOT NULL constraint failed: t.body',
    19,
    1299,
  ),
  full: failure('statement execution error: database or disk is full', 13),
  close: 'nothing',
  'second close': 'nothing',
  'use after close': {
    message: 'Exception in HostFunction: [op-sqlite][execute] database is closed',
  },
  'failed to open': failure('could not open database: unable to open database file', 14),
};
