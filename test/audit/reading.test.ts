import { gzipSync } from 'node:zlib';
import { verifyAudit } from 'applock-kit/audit';
import { entriesOf, linesOf, pinUser, putRow, textOf, valuesOf, WHOLE } from './support/logs';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const reversed = (_, value) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
const rewritten = (write) => (text) => textOf(valuesOf(text).map(write));

const inPieces = (bytes, size) => ({
  *open() {
    for (let start = 0; start < bytes.length; start += size) {
      yield bytes.subarray(start, start + size);
    }
  },
});

const HARMLESS = Object.entries({
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16 LE': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16 BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 LE with no mark': utf16,
  'UTF-16 BE with no mark': (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last line ending': (text) => text.trimEnd(),
  'blank lines': (text) => `\n \n${text.replaceAll('\n', '\n\t\n')}\n`,
  'reordered keys': rewritten((value) => JSON.stringify(value, reversed)),
  'changed spacing': (text) => text.replaceAll('":', '" :\t').replaceAll('\n', ' \n  '),
  'pretty-printing': rewritten((value) => JSON.stringify(value, null, 2)),
});

describe.each(HARMLESS)('%s', (_, resave) => {
  test('gives the same verdict, however the bytes arrive', async () => {
    const expected = await verifyAudit(WHOLE);
    expect(expected.intact).toBe(true);
    expect(await verifyAudit(resave(WHOLE))).toEqual(expected);
    expect(await verifyAudit(inPieces(Buffer.from(resave(WHOLE)), 61))).toEqual(expected);
  });

  test('gives the same entries, field for field', async () => {
    expect(JSON.stringify(await entriesOf(resave(WHOLE)))).toBe(
      JSON.stringify(await entriesOf(WHOLE)),
    );
  });

  test('hides no edit', async () => {
    const { problem } = await verifyAudit(resave(WHOLE.replace('"attempt":1', '"attempt":2')));
    expect(problem).toMatchObject({ cause: 'edited', seq: 4 });
  });
});

test('lines are numbered as an editor shows them, even when a CRLF is split', async () => {
  const [header, first] = linesOf(WHOLE);
  const bytes = Buffer.from(`${header}\r\n\r\n${first}\r\nrubbish\r\n`);
  expect((await verifyAudit(inPieces(bytes, 1))).problem.line).toBe(4);
});

test('text beyond ASCII may be unescaped by a tool', async () => {
  const phone = await pinUser(0);
  putRow(phone, 2, 'é \\u00e9 😀');
  const text = await (await phone.relaunch('restoreToNewDevice')).lock.exportAudit();
  const resaved = Buffer.from(rewritten((value) => JSON.stringify(value))(text));
  expect(resaved.toString()).not.toBe(text);
  expect((await verifyAudit(inPieces(resaved, 3))).intact).toBe(true);
});

describe('what is not an export is refused with the cause', () => {
  test.each([
    ['export is empty.', ' \n'],
    ['Line 2: it is not valid JSON', '\nname,amount\n'],
    ['Line 1: it is not a header, a signature or a record', '{"name":"x"}'],
    ['Line 1: it is nested deeper than the limit of 8 levels', '['.repeat(9)],
    ['compressed with gzip', gzipSync(gzipSync(WHOLE))],
    ['is UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0])],
    ['is a SQLite file', Buffer.from('SQLite format 3\0')],
  ])('%s', async (message, input) => {
    await expect(verifyAudit(input)).rejects.toMatchObject({
      code: 'not-a-log',
      message: expect.stringContaining(message),
    });
  });

  test('a newer format', async () => {
    await expect(verifyAudit(WHOLE.replace('"v":1', '"v":2'))).rejects.toMatchObject({
      code: 'newer-format',
      message: expect.stringContaining('export format 2'),
    });
  });

  test.each([[[]], [undefined], [42], [{}]])('%j', async (input) => {
    await expect(verifyAudit(input)).rejects.toThrow(/list of logs is empty|A log is/);
  });
});

describe('endless input', () => {
  const header = `${linesOf(WHOLE)[0]}\n`;
  function endless(opening, filler) {
    const source = {
      pieces: 0,
      *open() {
        yield opening;
        while (source.pieces++ < 1000) yield filler.repeat(10_000);
      },
    };
    return source;
  }

  test.each([
    ['one line', '', 'x', /longer than the limit of 65,536 characters/],
    ['many lines', '', 'y\n', /not valid JSON/],
    ['one line after a header', header, '[', /Line 2 .* longer than the limit/],
    ['an object that never closes', `${header}{\n`, '1,\n', /Line 2 .* longer than the limit/],
  ])('is refused early: %s', async (_, opening, filler, message) => {
    const source = endless(opening, filler);
    const failure = await verifyAudit(source).then(
      ({ problem }) => problem,
      (error) => error,
    );
    expect(failure.message).toMatch(message);
    expect(source.pieces).toBeLessThan(10);
  });
});
