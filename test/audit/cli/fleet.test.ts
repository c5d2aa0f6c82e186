import { createPublicKey } from 'node:crypto';
import { readFileSync, symlinkSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { applock, scratchFolder } from '../support/command';
import { install, keyList } from '../support/fleet';
import { excerptOf, START } from '../support/forge';
import * as h from '../support/histories';

const file = scratchFolder();
const LABELS = ['edited', 'borrowed', 'withheld', 'locked out', 'alarmed', 'quiet', 'silent'];
const [edited, borrowed, withheld, lockedOut, alarmed, quiet] = LABELS.map(install);
const stranger = install('stranger');
const KEYS = file('all/keys.csv', keyList(LABELS.map(install)));

const lockout = lockedOut.log([...h.unlocks(1), ...h.LOCKOUT]);
file('all/a.jsonl.gz', gzipSync(quiet.log(h.unlocks(2))));
file('all/2026/01/b1.jsonl', excerptOf(lockout, 1, 10, { ...lockedOut.identity, more: true }));
file(
  'all/2026/02/b2.json',
  JSON.stringify({ log: excerptOf(lockout, 11, 22, lockedOut.identity) }),
);
file(
  'all/c.jsonl',
  alarmed.log([...h.withDevice(), [h.signedOut('passcode-removed')]]) + withheld.log(h.unlocks(2)),
);
file('all/d.jsonl', withheld.log(h.unlocks(1), { header: { exportedAt: START + 1 } }));
file('all/e.jsonl', edited.log(h.unlocks(1)).replace('background', 'idle'));
file('all/f.jsonl', borrowed.log(h.unlocks(1), { key: quiet.key }));
file('all/g.jsonl', stranger.log(h.unlocks(1)));
file('all/.DS_Store', 'clutter');
symlinkSync(file('all'), file('all/loop'));
const GOOD = file('good/a.jsonl', quiet.log(h.unlocks(1)));

const fleet = (...args) => applock(['fleet', file('all'), '--keys', KEYS, ...args]);
const rowsOf = async (...args) => JSON.parse((await fleet('--json', ...args)).stdout);

test('gives a row for each install, worst first', async () => {
  const rows = await rowsOf();
  expect(
    rows.map(({ label, verdict, lockouts, alarmKinds }) => [label, verdict, lockouts, alarmKinds]),
  ).toEqual([
    ['borrowed', 'not-intact', 0, {}],
    ['edited', 'not-intact', 0, {}],
    [null, 'unknown-install', 0, {}],
    ['withheld', 'intact', 0, { withheld: 1 }],
    ['locked out', 'intact', 1, {}],
    ['alarmed', 'intact', 0, { 'passcode-removed': 1 }],
    ['quiet', 'intact', 0, {}],
    ['silent', 'no-log', 0, {}],
  ]);
  expect(rows[4]).toMatchObject({ logId: lockedOut.logId, records: 22, files: { length: 2 } });
});

test("does not take one device's key for another's log, and nor does verify", async () => {
  const row = (await rowsOf()).find(({ label }) => label === 'borrowed');
  expect(row.problem).toMatchObject({
    cause: 'wrong-signer',
    message: expect.stringContaining('listed for this install'),
  });
  const { stdout } = await applock([
    'verify',
    '--keys',
    KEYS,
    file('all/f.jsonl'),
    file('all/c.jsonl'),
  ]);
  expect(stdout.match(/^[A-Z ,]+(?=:)/gm)).toEqual(['NOT INTACT', 'INTACT', 'INTACT']);
});

test('exits as verify does, and a file that cannot be read does not stop it', async () => {
  const codeOf = async (...paths) => (await applock(['fleet', ...paths, '--keys', KEYS])).code;
  expect([
    await codeOf(file('good')),
    await codeOf(file('all')),
    await codeOf(GOOD, file('all/g.jsonl')),
  ]).toEqual([0, 1, 1]);
  const { code, stdout } = await applock([
    'fleet',
    file('good'),
    file('junk/notes.txt', 'hello'),
    file('absent'),
    '--keys',
    KEYS,
  ]);
  expect([code, stdout.match(/^(UNREADABLE|INTACT)/gm)]).toEqual([
    2,
    ['UNREADABLE', 'UNREADABLE', 'INTACT'],
  ]);
  expect(await codeOf(file('absent'))).toBe(2);
  expect((await applock(['fleet', file('good')])).stderr).toContain('--keys');
});

test('counts within a time window, and still judges the whole log', async () => {
  const rows = await rowsOf('--until', '2026-01-05T09:00:03');
  expect(rows.filter(({ verdict }) => verdict === 'not-intact')).toHaveLength(2);
  expect(rows.find(({ label }) => label === 'locked out')).toMatchObject({
    lockouts: 0,
    records: 4,
  });
});

test('says the same as text, CSV and a page', async () => {
  const order = (await rowsOf()).map(({ logId }) => logId);
  const idsIn = (text) => [...new Set(text.match(/\b[0-9a-f]{32}\b/g))];
  const { stdout: text } = await fleet();
  expect(text).toMatch(
    RegExp(`^INTACT +1 +0 +2026-01-05 09:00:00 +${lockedOut.logId} +locked out +Lockout$`, 'm'),
  );
  expect(text).toContain('2 not intact, 1 unknown, 3 to look at, 1 clear, 1 with no log.');
  const csv = parse((await fleet('--format', 'csv')).stdout, { columns: true });
  expect(csv[4]).toMatchObject({ label: 'locked out', verdict: 'intact', lockouts: '1' });
  await fleet('-o', file('fleet.html'));
  const page = readFileSync(file('fleet.html'), 'utf8');
  expect(page).not.toMatch(/<script|<link|src=|undefined|null|false/);
  expect([idsIn(text), csv.map((row) => row.log_id), idsIn(page)]).toEqual([order, order, order]);
});

test('keeps a label as text', async () => {
  const keys = file('hostile.csv', keyList([{ ...quiet, label: '=1+<img>\x1b[2J' }]));
  const as = async (format) =>
    (await applock(['fleet', GOOD, '--keys', keys, '--format', format])).stdout;
  expect(await as('csv')).toContain(",'=1+<img>");
  expect(await as('html')).not.toContain('<img');
  expect(await as('text')).not.toContain('\x1b');
});

describe('a key list', () => {
  const { logId } = quiet;
  const { publicKey } = quiet.key;
  const PLAIN = keyList([{ ...quiet, label: 'Büro' }]);
  const pem = createPublicKey(quiet.key.secret).export({ type: 'spki', format: 'pem' });
  const read = (content) => applock(['fleet', GOOD, '--json', '--keys', file('list.csv', content)]);

  test.each([
    ['a byte-order mark and CRLF', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`],
    ['CR', PLAIN.replaceAll('\n', '\r')],
    ['UTF-16 and tabs', Buffer.from(`\ufeff${PLAIN.replaceAll(',', '\t')}`, 'utf16le')],
    ['Windows-1252', Buffer.from(PLAIN, 'latin1')],
    ['semicolons', `sep=;\n${PLAIN.replaceAll(',', ';')}`],
    ['a title and empty rows', `Keys for 5" phones,,\n,,\n${PLAIN},,\n\n`],
    [
      'other case, order and columns',
      `Label , Note,Public Key,LOG-ID\n Büro ,x, ${publicKey.toUpperCase()} ,${logId.toUpperCase()}`,
    ],
    ['quotes and PEM', `"log_id","public_key","label"\n"${logId}","${pem}","Büro"\n`],
    ['cells marked as text', `log_id,public_key,label\n'${logId},"=""${publicKey}""",Büro`],
    ['a code fence around it', `\`\`\`csv\n${PLAIN}\`\`\`\n`],
    ['itself repeated', PLAIN + PLAIN],
  ])('reads the same with %s', async (_, content) => {
    expect(JSON.parse((await read(content)).stdout)).toMatchObject([
      { label: 'Büro', verdict: 'intact' },
    ]);
  });

  test('needs no label, and says when it guessed a code page', async () => {
    expect(
      JSON.parse((await read(`log_id,public_key\n${logId},${publicKey}`)).stdout),
    ).toMatchObject([{ label: null, intact: true }]);
    expect((await read(Buffer.from(PLAIN, 'latin1'))).stderr).toContain('read as Windows-1252');
  });

  test.each([
    [`${logId},${publicKey}\n`, 'names the columns log_id and public_key'],
    [`Title\n${PLAIN}${logId},${edited.key.publicKey}\n`, 'line 4: the install'],
    [PLAIN.replace(publicKey, publicKey.slice(1)), 'line 2: public_key must be'],
    [PLAIN.replace(logId, '1.23457E+31'), 'import the column as text'],
    [PLAIN.replace('Büro', 'Smith, John'), 'line 2: it has more cells than the header'],
    [PLAIN.replace('label', 'label,').replace('Büro', 'Smith, John'), 'more cells'],
    [PLAIN.replace('label', 'label,note').replace('Büro', 'Smith, John,'), 'more cells'],
    [PLAIN.replace('Büro', '"Büro'), 'Quote Not Closed'],
  ])('is refused with the cause: %#', async (content, message) => {
    expect(await read(content)).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

test.each([
  ['cut', (text) => text.slice(0, text.indexOf('"publicKey"')), 'not-intact'],
  ['too new', (text) => text.replace('"minReader":2', '"minReader":4'), 'unreadable'],
])(
  'a file whose header is %s goes in the row of the install it names',
  async (name, edit, verdict) => {
    const path = file(`${name}/a.jsonl`, edit(quiet.log(h.unlocks(1))));
    const { stdout } = await applock(['fleet', path, '--keys', KEYS, '--json']);
    expect(JSON.parse(stdout)[0]).toMatchObject({ label: 'quiet', verdict });
  },
);
