import fc from 'fast-check';
import { readCompiled } from '../../src/audit/read/compiled';
import { parseLine } from '../../src/audit/read/parse-line';
import { canonicalJson, parseJson } from '../../src/format/canonical';
import { EVENT_TYPES } from '../../src/format/event-schema';
import { knownEventOf, parseRecord } from '../../src/format/record';
import { canonical } from './support/forge';
import { fixtureRecords } from './support/logs';

const LINES = fixtureRecords().map(canonical);

/** The verifier's compiled schemas and the phone's plain ones accept the same, and read the same. */
function expectAgreement(text) {
  const value = parseJson(text);
  const record = parseRecord(value);
  expect(parseRecord(value, readCompiled)).toBe(record);
  if (!record) return false;
  expect(knownEventOf(record, readCompiled)).toStrictEqual(knownEventOf(record));
  return true;
}

function expectRead(record) {
  expect(parseLine(canonical(record))).toEqual({
    kind: 'record',
    record,
    canonical: canonical(record),
    hashed: canonical({ ...record, hash: undefined, seal: undefined }),
  });
}

function leavesOf(value, path = []) {
  if (typeof value !== 'object' || value === null) return [path];
  return Object.keys(value).flatMap((key) => leavesOf(value[key], [...path, key]));
}

test('every type of record is read, with the text that its hash covers', () => {
  fixtureRecords().forEach(expectRead);
  expect(LINES.filter((line) => !expectAgreement(line))).toEqual([]);
  const types = new Set(LINES.map((line) => JSON.parse(line).type));
  expect(EVENT_TYPES.filter((type) => !types.has(type))).toEqual([]);
});

test('compiled and plain schemas agree on every field at the edges of what it may hold', () => {
  const hashes = [...'/09:@AF`afg'].map((digit) => `${'0'.repeat(63)}${digit}`);
  const values = [
    0,
    1,
    -1,
    1.5,
    1e15 - 1,
    1 - 1e15,
    2 ** 53,
    null,
    true,
    '1',
    undefined,
    'a'.repeat(63),
    'a'.repeat(65),
    ...hashes,
  ];
  const kinds = new Map(LINES.map((line) => [line.replace(/"[0-9a-f]{64}"|\d+/g, ''), line]));
  let accepted = 0;
  for (const line of kinds.values()) {
    for (const path of leavesOf(JSON.parse(line))) {
      for (const value of values) {
        const record = JSON.parse(line);
        path.slice(0, -1).reduce((inner, key) => inner[key], record)[path.at(-1)] = value;
        accepted += Number(expectAgreement(canonical(record)));
      }
    }
  }
  expect(accepted).toBeGreaterThan(500);
});

test('compiled and plain schemas agree on any characters replaced, removed or inserted', () => {
  const typed = fc.string({ unit: fc.constantFrom(...'0019afAeE.-+",:{}\\ \n'), maxLength: 2 });
  let accepted = 0;
  fc.assert(
    fc.property(
      fc.noBias(fc.tuple(fc.constantFrom(...LINES), fc.nat(), fc.nat(2), typed)),
      ([line, place, removed, added]) => {
        const at = place % (line.length + 1);
        const edited = line.slice(0, at) + added + line.slice(at + removed);
        accepted += Number(expectAgreement(edited) && edited !== line);
      },
    ),
    { seed: 5, numRuns: 5000 },
  );
  expect(accepted).toBeGreaterThan(100);
});

test("a later release's nested hash and seal are covered by the record's hash", () => {
  const record = fixtureRecords().find(({ seal }) => seal);
  const extra = { at: 0, hash: record.hash, seal: record.seal };
  expectRead({ ...record, v: 3, minReader: 2, extra });
});

test('any text is spelled as the specification says', () => {
  const spelt = (text) => expect(canonicalJson({ [text]: text })).toBe(canonical({ [text]: text }));
  for (let unit = 0; unit <= 0x100; unit++) spelt(`a${String.fromCharCode(unit)}`);
  ['', '\u2028', '\ud800', '\udc00\ud800', '\ud83d\ude00', '\uffff'].forEach(spelt);
});
