import { createPublicKey } from 'node:crypto';
import { closeSync, openSync, readFileSync, symlinkSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { applock, scratchFolder } from '../support/command';
import { install, keyList } from '../support/fleet';
import { unlocks } from '../support/histories';
import { fixturePath, valuesOf } from '../support/logs';

const file = scratchFolder();
const phone = install('phone');
const TEXT = phone.log(unlocks(1));
const LOG = file('logs/log.jsonl', TEXT);
const KEYS = file('keys.csv', keyList([phone]));
const PEM = createPublicKey(phone.key.secret).export({ type: 'spki', format: 'pem' });

const COMMANDS = [
  ['report', LOG],
  ['export', '--format', 'csv', LOG],
  ['fleet', file('logs'), '--keys', KEYS],
];

test.each([
  ['a segment that a glob put first', TEXT],
  ['a cut log', TEXT.slice(0, 50)],
  ['a log of a newer format', TEXT.replace('"minReader":2', '"minReader":9')],
  ['a packed log', gzipSync(TEXT)],
  ['a log as an array', JSON.stringify(valuesOf(TEXT), null, 2)],
  ['a log in a mail', `Hello\n${JSON.stringify({ log: TEXT })}`],
  ['a database', readFileSync(fixturePath('whole/log.sqlite'))],
  ['a key', `${phone.key.publicKey}\n`],
  ['a key in UTF-16', Buffer.from(`\ufeff${phone.key.publicKey}`, 'utf16le')],
  ['a key as PEM', PEM],
  ['a key list', keyList([phone])],
])('-o never replaces %s, though the command does not read it', async (_, content) => {
  const target = file('target', content);
  for (const command of COMMANDS) {
    expect(await applock([...command, '-o', target])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('never replaced'),
    });
  }
  expect(readFileSync(target).equals(Buffer.from(content))).toBe(true);
});

test('nor whatever it reads: on standard input, as a key or through a link', async () => {
  const odd = file('odd', 'no log at all');
  const fd = openSync(odd, 'r');
  const piped = await applock(['report', '-o', odd], { input: TEXT, fd });
  closeSync(fd);
  const key = file('key.txt', phone.key.publicKey.replace(/.{16}/g, '$& '));
  symlinkSync(key, file('link'));
  const keyed = await applock(['report', LOG, '--public-key', key, '-o', file('link')]);
  for (const { stderr } of [piped, keyed]) expect(stderr).toContain('is being read');
  expect(readFileSync(odd, 'utf8')).toBe('no log at all');
});

test('but it replaces its own earlier output, even where that quotes a damaged record', async () => {
  const damaged = file('damaged/log.jsonl', TEXT.replace('"origin"', '\n"origin"'));
  const commands = [
    ['report', damaged],
    ...['csv', 'ocsf'].map((format) => ['export', '--format', format, damaged]),
    ...['text', 'json', 'csv', 'html'].map((format) => [
      'fleet',
      file('damaged'),
      '--keys',
      KEYS,
      '--format',
      format,
    ]),
    ['report', damaged],
  ];
  const output = file('damaged/output', 'some notes');
  for (const command of commands) expect((await applock([...command, '-o', output])).code).toBe(1);
});
