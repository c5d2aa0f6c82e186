import fc from 'fast-check';
import { verifyAudit } from 'applock-kit/audit';
import { canonical, forge, keyPair, rehashed } from './support/forge';
import { withPin } from './support/histories';
import { linesOf, pinUser, textOf, valuesOf } from './support/logs';

/** A plain export, and one with records from a backup, which only the signature covers. */
const exported = {};
beforeAll(async () => {
  const phone = await pinUser(2);
  exported['plain'] = await phone.lock.exportAudit();
  exported['restored'] = await (await phone.relaunch('restoreToNewDevice')).lock.exportAudit();
});

async function expectCaught(text) {
  const outcome = await verifyAudit(text).then(
    ({ intact }) => (intact ? 'intact' : 'caught'),
    (error) => (error.name === 'UnreadableLogError' ? 'caught' : error),
  );
  expect(outcome).toBe('caught');
}

const check = (property) => fc.assert(property, { seed: 5, numRuns: 300 });
const unspaced = (text) => text.replace(/[ \t\r\n]/g, '');

function leavesOf(value, path = []) {
  if (typeof value !== 'object' || value === null) return [path];
  return Object.keys(value).flatMap((key) => leavesOf(value[key], [...path, key]));
}

/** Another value of the same shape, which a schema alone would let through. */
function nudged(value) {
  if (typeof value !== 'string') return typeof value === 'boolean' ? !value : value + 1;
  return value.slice(0, -1) + (value.endsWith('0') ? '1' : '0');
}

describe.each(['plain', 'restored'])('a %s export', (name) => {
  test('is intact as it comes', async () => {
    expect((await verifyAudit(exported[name])).intact).toBe(true);
  });

  test('any characters replaced, removed or inserted are caught', async () => {
    const text = exported[name];
    const lastLine = text.length - linesOf(text).at(-1).length - 1;
    const place = fc.oneof(fc.nat(text.length), fc.integer({ min: lastLine, max: text.length }));
    const unit = fc.oneof(
      fc.constantFrom(...'0123456789abcdefE.-",:{}\\'),
      fc.string({ unit: 'binary', maxLength: 1 }),
    );
    const typed = fc.string({ unit, maxLength: 3 });
    await check(
      fc.asyncProperty(fc.noBias(place), fc.nat(3), typed, (at, removed, added) => {
        const edited = text.slice(0, at) + added + text.slice(at + removed);
        fc.pre(unspaced(edited) !== unspaced(text));
        return expectCaught(edited);
      }),
    );
  });

  test('every field changed or removed is caught, header and signature included', async () => {
    const lines = linesOf(exported[name]);
    for (const [index, line] of lines.entries()) {
      for (const path of leavesOf(JSON.parse(line))) {
        for (const edit of [nudged, () => undefined]) {
          const value = JSON.parse(line);
          const owner = path.slice(0, -1).reduce((inner, key) => inner[key], value);
          owner[path.at(-1)] = edit(owner[path.at(-1)]);
          await expectCaught(textOf(lines.with(index, canonical(value))));
        }
      }
    }
  });

  test('any lines removed, repeated or reordered are caught', async () => {
    const lines = linesOf(exported[name]);
    const index = fc.noBias(fc.nat(lines.length - 1));
    const edits = fc.oneof(
      fc.tuple(index, fc.nat(5)).map(([at, count]) => lines.toSpliced(at, count)),
      fc
        .tuple(fc.nat(lines.length), index)
        .map(([at, from]) => lines.toSpliced(at, 0, lines[from])),
      fc
        .tuple(index, index)
        .map(([from, to]) => lines.toSpliced(from, 1).toSpliced(to, 0, lines[from])),
      fc.shuffledSubarray(lines),
    );
    await check(
      fc.asyncProperty(edits, (edited) => {
        fc.pre(textOf(edited) !== exported[name]);
        return expectCaught(textOf(edited));
      }),
    );
  });

  test('any truncation is caught', async () => {
    const text = exported[name].trimEnd();
    const length = fc.noBias(fc.nat(text.length - 1));
    await check(fc.asyncProperty(length, (kept) => expectCaught(text.slice(0, kept))));
    const lines = linesOf(text);
    for (let kept = 1; kept < lines.length; kept++) {
      const verdict = await verifyAudit(textOf(lines.slice(0, kept)));
      expect(verdict).toMatchObject({
        signature: 'missing',
        problem: { cause: 'cut', line: kept },
      });
    }
  });
});

describe('the problem names the line, the record and the cause', () => {
  const at = (index, from, to) => (lines) => lines.with(index, lines[index].replace(from, to));
  const nested = `${'['.repeat(20_000)}${']'.repeat(20_000)}`;

  test.each([
    ['an edit', at(7, 'background', 'idle'), 8, 7, /does not match its own hash/],
    ['a removal', (lines) => lines.toSpliced(7, 2), 8, 7, /Missing or moved: records 7 to 8/],
    ['a repeat', (lines) => lines.toSpliced(7, 0, lines[3]), 8, 7, /3 stands where record 7/],
    ['a lost end', (lines) => lines.toSpliced(13, 2), 14, 13, /from the end: records 13 to 14/],
    ['a lost header', (lines) => lines.slice(1), 1, null, /header is missing/],
    ['a second header', (lines) => [lines[0], ...lines], 2, null, /second header/],
    ['a stray record', (lines) => [...lines, lines[7]], 17, null, /after its signature line/],
    ['a wrapped line', at(7, '"prev"', '\n"prev"'), 8, 7, /not valid JSON/],
    ['a repeated key', at(10, '{', '{"proof":"device",'), 11, 10, /a key appears twice/],
    ['a repeated header key', at(0, '"v":2', '"v":2,"v":2'), 1, null, /a key appears twice/],
    [
      'a number that only rounds to its own',
      at(10, '"v":2', '"v":2.00000000000000001'),
      11,
      10,
      /more digits/,
    ],
    [
      'a repeated key, respelt',
      at(10, '{', '{"\\u0070roof":"device",'),
      11,
      10,
      /a key appears twice/,
    ],
    ['an extra field', at(10, '{', '{"note":1,'), 11, 10, /this Unlocked line is missing, extra/],
    ['an extra signature field', at(15, '{', '{"note":1,'), 16, null, /this signature line/],
    ['a hidden signature field', at(15, '{', '{"__proto__":1,'), 16, null, /signature/],
    ['a hidden field', at(10, '{', '{"__proto__":1,'), 11, 10, /Record 10|Unlocked/],
    ['deep nesting', at(10, '{', `{"__proto__":${nested},`), 11, 10, /limit of 8 levels/],
    ['an unknown type', at(10, 'Unlocked', 'Opened'), 11, 10, /a record of a known type/],
    [
      'a changed header',
      at(0, '"exportedAt":1', '"exportedAt":2'),
      16,
      null,
      /not those that were signed/,
    ],
    ['a changed claim', at(15, 'false', 'true'), 16, null, /signature does not fit/],
  ])('%s', async (_, edit, line, seq, message) => {
    const { problem } = await verifyAudit(textOf(edit(linesOf(exported['plain']))));
    expect(problem).toMatchObject({ line, seq, message: expect.stringMatching(message) });
  });

  test('a chain rewritten from an edit to its end', async () => {
    const values = valuesOf(exported['plain']);
    values[7].reason = 'idle';
    for (let seq = 7; seq <= 14; seq++) {
      values[seq] = rehashed(values[seq], { prev: values[seq - 1].hash });
    }
    expect(await verifyAudit(textOf(values.map(canonical)))).toMatchObject({
      signature: 'invalid',
      problem: { cause: 'edited', seq: 14 },
    });
  });

  test.each([
    ['another time', { at: 5 }, 'out-of-chain', 6],
    ['no end', { batchEnd: 9 }, 'out-of-chain', 6],
  ])('a record whose batch has %s', async (_, fields, cause, seq) => {
    const batches = withPin();
    Object.assign(batches.at(-1).at(-1), fields);
    expect((await verifyAudit(forge(batches))).problem).toMatchObject({ cause, seq });
  });
});

describe('a log rewritten and signed with another key', () => {
  const forged = forge(withPin(), { key: keyPair('22'.repeat(32)) });

  test('is intact with its signer unchecked, until the key is pinned', async () => {
    expect(await verifyAudit(forged)).toMatchObject({ intact: true, signerChecked: false });
    for (const publicKey of [keyPair().publicKey, []]) {
      expect(await verifyAudit(forged, { publicKey })).toMatchObject({
        intact: false,
        signerChecked: false,
        problem: { cause: 'wrong-signer', line: 1 },
      });
    }
  });

  test('is not let through by a key in the wrong place', async () => {
    const { publicKey } = keyPair();
    await expect(verifyAudit(forged, publicKey)).rejects.toThrow('must be an object');
    await expect(verifyAudit(forged, { key: publicKey })).rejects.toThrow('"key" is not one of');
  });

  test.each(['', 'abc', null])('%j is refused as a key, not taken for none', async (publicKey) => {
    await expect(verifyAudit(forged, { publicKey })).rejects.toThrow('64 hexadecimal digits');
  });
});
