import { createPublicKey, generateKeyPairSync } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { verifyAudit } from 'applock-kit/audit';
import { excerptOf, forge, keyPair } from './support/forge';
import { unlocks } from './support/histories';
import { linesOf, textOf, valuesOf } from './support/logs';

const options = { v: 2, header: { context: { model: 'Téléphone "{1}"' } } };
const LOG = forge(unlocks(2), options);
const SEGMENTS = [excerptOf(LOG, 1, 6, { ...options, more: true }), excerptOf(LOG, 7, 14, options)];
const FENCE = '```';

const inPieces = (content, size) => ({
  *open() {
    const bytes = Buffer.from(content);
    for (let start = 0; start < bytes.length; start += size)
      yield bytes.subarray(start, start + size);
  },
});

/** How a log is packed, and the lines that must be reported as skipped. */
const PACKINGS = [
  ['gzip', gzipSync, null],
  ['gzip of UTF-16', (text) => gzipSync(Buffer.from(`\ufeff${text}`, 'utf16le')), null],
  [
    'gzip files run together',
    (text) => Buffer.concat([text.slice(0, 999), text.slice(999)].map((half) => gzipSync(half))),
    null,
  ],
  ['a JSON array', (text) => JSON.stringify(valuesOf(text)), null],
  ['an indented array', (text) => JSON.stringify(valuesOf(text), null, 2), null],
  ['an array of one value a line', (text) => `[\r\n${linesOf(text).join(',\r\n')}\r\n]`, null],
  ['an array of strings', (text) => JSON.stringify(linesOf(text)), null],
  ['a JSON string', (text) => JSON.stringify(text), null],
  [
    'a string in a payload',
    (text) =>
      JSON.stringify({
        format: 'applock-audit',
        seq: 3,
        type: 'upload',
        data: { log: text },
        ok: true,
      }),
    'line 1',
  ],
  [
    'a string with CRLF',
    (text) => JSON.stringify({ log: text.replaceAll('\n', '\r\n') }),
    'line 1',
  ],
  [
    'a string as .NET writes it',
    (text) =>
      `{"log":"${JSON.stringify(text)
        .slice(1, -1)
        .replace(/\\./g, (escape) => (escape === '\\"' ? '\\u0022' : escape))}"}`,
    'line 1',
  ],
  [
    'a payload in a payload',
    (text) => JSON.stringify({ body: JSON.stringify({ log: text }) }),
    'line 1',
  ],
  ['an array in a payload', (text) => JSON.stringify({ id: 7, lines: valuesOf(text) }), 'line 1'],
  [
    'a mail',
    (text) => `Subject: the "log\n\nHello {name},\n${text}\nRegards\n`,
    'lines 1 to 3, 21',
  ],
  ['a quoted mail', (text) => textOf(linesOf(text).map((line) => `> ${line}`)), 'lines 1 to 16'],
  ['a code fence', (text) => `${FENCE}json\n${text}${FENCE}\n`, 'lines 1, 18'],
  ['a fence with no line breaks', (text) => FENCE + text.trimEnd() + FENCE, 'lines 1, 16'],
];

describe.each(PACKINGS)('%s', (_, pack, skipped) => {
  test('gives the verdict of the signed lines, and says what was skipped', async () => {
    const verdict = await verifyAudit(pack(LOG));
    expect({ ...verdict, notes: [] }).toEqual(await verifyAudit(LOG));
    expect(verdict.notes).toEqual(skipped ? [expect.stringContaining(`on ${skipped}.`)] : []);
    for (const size of [1, 97])
      expect(await verifyAudit(inPieces(pack(LOG), size))).toEqual(verdict);
  });

  test('may hold several segments', async () => {
    expect(await verifyAudit(pack(SEGMENTS[1] + SEGMENTS[0]))).toMatchObject({
      intact: true,
      records: 14,
    });
  });

  test('hides no edit, and no stray record', async () => {
    const edited = await verifyAudit(pack(LOG.replace('"background"', '"idle"')));
    expect(edited.problem).toMatchObject({ cause: 'edited', seq: 7 });
    for (const stray of [`${linesOf(LOG)[7]}\n`, '{"seq":15,"type":"Unlocked","proof":"pin"}\n']) {
      expect(await verifyAudit(pack(LOG + stray))).toMatchObject({
        intact: false,
        signature: 'valid',
      });
      expect((await verifyAudit(pack(stray + LOG))).intact).toBe(false);
    }
  });
});

test.each([
  ['with no line break between', SEGMENTS.map((text) => text.trimEnd()).join('')],
  ['each with a byte-order mark', SEGMENTS.map((text) => `\ufeff${text}`).join('')],
  ['each in a fence', SEGMENTS.map((text) => `Next:\n${FENCE}\n${text}${FENCE}\n`).join('')],
  ['each in a payload', textOf(SEGMENTS.map((text) => JSON.stringify({ text })))],
  ['one of them twice', SEGMENTS.join('') + SEGMENTS[0]],
])('segments in one file, %s, are intact', async (_, text) => {
  expect(await verifyAudit(text)).toMatchObject({ intact: true, signature: 'valid', records: 14 });
});

test('any prose around an export leaves it intact', async () => {
  const prose = fc.string({ unit: fc.constantFrom(...'ab {}[]",:\\\n\r>'), maxLength: 40 });
  await fc.assert(
    fc.asyncProperty(prose, prose, async (before, after) => {
      expect((await verifyAudit(`${before}\n${LOG}${after}`)).problem).toBeNull();
    }),
    { seed: 5, numRuns: 100 },
  );
});

test('a string longer than any line is read as a stream', async () => {
  const text = JSON.stringify({ screenshot: 'x'.repeat(200_000), log: forge(unlocks(100)) });
  expect(await verifyAudit(text)).toMatchObject({ intact: true, records: 406 });
});

test.each([
  ['lines wrapped by a mail program', LOG.replace(/.{76}/g, '$&\n')],
  ['one wrapped record', LOG.replace('"prev"', '\n"prev"')],
  ['a page break', textOf(linesOf(LOG).toSpliced(5, 0, '--- page 2 ---'))],
  ['a cut gzip file', gzipSync(LOG).subarray(0, 700)],
  ['a cut array', JSON.stringify(valuesOf(LOG)).slice(0, 2000)],
  ['a cut payload', JSON.stringify({ log: LOG }).slice(0, 2000)],
])('%s: not intact, and never an invalid signature', async (_, input) => {
  const { intact, signature, problem } = await verifyAudit(input);
  expect([intact, signature === 'invalid']).toEqual([false, false]);
  expect(problem.cause).toMatch(/^(cut|unreadable)$/);
});

test('a damaged gzip file is refused as that', async () => {
  const packed = gzipSync(LOG);
  packed[packed.length - 6] ^= 1;
  await expect(verifyAudit(packed)).rejects.toMatchObject({
    code: 'not-a-log',
    message: expect.stringContaining('damaged gzip'),
  });
});

describe('junk', () => {
  test.each(['x\n', '{x}\n', '{}\n', '{"type":"Locked"}\n'])(
    'of %j after a header is given up on early',
    async (line) => {
      let pieces = 0;
      function* open() {
        yield `${linesOf(LOG)[0]}\n`;
        while (pieces++ < 1000) yield line.repeat(500);
      }
      const { problem, notes } = await verifyAudit({ open });
      expect([problem.line, notes.at(-1)]).toEqual([
        2,
        'Reading stopped after 1,000 unreadable lines.',
      ]);
      expect(pieces).toBeLessThan(5);
    },
  );

  test('after an export is searched to its end for a stray record', async () => {
    const junk = 'x\n'.repeat(100_000);
    expect((await verifyAudit(LOG + junk)).intact).toBe(true);
    expect((await verifyAudit(LOG + junk + linesOf(LOG)[7])).problem).toMatchObject({
      line: 100_017,
    });
  });
});

describe('a key', () => {
  const pemOf = (key, type = 'spki') => key.export({ type, format: 'pem' });
  const pem = pemOf(createPublicKey(keyPair().secret));

  test.each([
    pem,
    pem.replaceAll('\n', '\r\n'),
    pem.replaceAll('\n', '\\n'),
    pem.replaceAll('\n', ' '),
  ])('may be PEM: %j', async (publicKey) => {
    expect((await verifyAudit(LOG, { publicKey })).signerChecked).toBe(true);
  });

  test.each([
    ['private', pemOf(keyPair().secret, 'pkcs8')],
    ['of another curve', pemOf(generateKeyPairSync('x25519').publicKey)],
    ['two in one', pem + pem],
  ])('that is %s is refused', async (_, publicKey) => {
    await expect(verifyAudit(LOG, { publicKey })).rejects.toThrow('Ed25519 public key as PEM');
  });
});
