import fc from 'fast-check';
import { KnownShapes } from '../../src/audit/read/known-shapes';
import { parseInFull } from '../../src/audit/read/parse-line';
import { EVENT_TYPES } from '../../src/format/event-schema';
import { eventOf } from '../../src/format/record';
import { canonical } from './support/forge';
import { fixtureRecords } from './support/logs';

const LINES = fixtureRecords().map(canonical);
const shapes = new KnownShapes();
for (const line of LINES) shapes.learn(parseInFull(line));

/** Whatever the fast path accepts, the format's own checks accept, and read the same. */
function expectAgreement(text) {
  const fast = shapes.read(text);
  if (!fast) return false;
  const full = parseInFull(text);
  expect(fast).toEqual(full);
  expect(JSON.stringify(eventOf(fast.record))).toBe(JSON.stringify(eventOf(full.record)));
  return true;
}

function leavesOf(value, path = []) {
  if (typeof value !== 'object' || value === null) return [path];
  return Object.keys(value).flatMap((key) => leavesOf(value[key], [...path, key]));
}

test('every type of record takes the fast path, once it has been seen', () => {
  expect(LINES.filter((line) => !expectAgreement(line))).toEqual([]);
  const types = new Set(LINES.map((line) => JSON.parse(line).type));
  expect(EVENT_TYPES.filter((type) => !types.has(type))).toEqual([]);
});

test('the two agree on every field at the edges of what it may hold', () => {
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

test('the two agree on any characters replaced, removed or inserted', () => {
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

test("a later release's record never takes it", () => {
  const line = canonical({
    ...JSON.parse(LINES[0]),
    v: 3,
    minReader: 2,
    extra: { hash: '0'.repeat(64) },
  });
  shapes.learn(parseInFull(line));
  expect(shapes.read(line)).toBeNull();
});
