import fc from 'fast-check';
import { toCsvRow, verifyAudit } from 'applock-kit/audit';
import { excerptOf, forge, START, ZEROS } from './support/forge';
import * as h from './support/histories';
import { entriesOf, linesOf, named, range, seqsOf, textOf, valuesOf } from './support/logs';

const { event, LOCKOUT, unlocks } = h;
const DAY = 86_400_000;

/** 42 records, which end in a lockout. */
const FULL = forge([...unlocks(6), ...LOCKOUT]);
const part = (from, to, options = {}) => excerptOf(FULL, from, to, { more: to < 42, ...options });
const SEGMENTS = [part(1, 14), part(15, 30), part(31, 42)];
const linkTo = (seq) => ({ seq, hash: valuesOf(FULL)[seq].hash });

describe('a later export that ends earlier', () => {
  const later = (options = {}) =>
    named('later', part(1, 30, { more: false, header: { exportedAt: START + DAY }, ...options }));

  test('is warned of across more overlapping exports than are kept for comparing', async () => {
    const retries = (from, to) =>
      range(1, 1_100)
        .map((retry) => part(from, to, { header: { exportedAt: START + retry } }))
        .join('');
    const short = part(1, 14, { more: false, header: { exportedAt: START + DAY } });
    const warningsOf = async (...files) => (await verifyAudit(files)).warnings;

    expect(await warningsOf(FULL, retries(1, 14), later())).toEqual([
      expect.stringMatching(/ends at record 30, .* reaches record 42/),
    ]);
    const stillLater = (from, to) => part(from, to, { header: { exportedAt: START + DAY } });
    expect(await warningsOf(short, stillLater(15, 30).repeat(1_100), part(31, 42))).toEqual([
      expect.stringMatching(/ends at record 14, .* reaches record 42/),
    ]);
  });

  test('is warned of, and lends the log nothing of its date', async () => {
    for (const others of [[FULL], SEGMENTS]) {
      for (const files of [
        [...others, later()],
        [later(), ...others],
      ]) {
        const verdict = await verifyAudit(files);
        expect(verdict).toMatchObject({ lastSeq: 42, exportedAt: START });
        expect(verdict.warnings).toEqual([
          expect.stringMatching(
            /later .* ends at record 30, .* records were withheld, or the clock moved/,
          ),
        ]);
        expect(verdict.notes).toContain(verdict.warnings[0]);
      }
    }
  });

  test('is no matter if it says that there is more, or is in truth the earlier', async () => {
    for (const options of [{ more: true }, { header: { exportedAt: START - 1 } }]) {
      expect((await verifyAudit([FULL, later(options)])).notes).toEqual([]);
    }
  });
});

describe('a fork', () => {
  const OTHER = forge(unlocks(8), { header: { exportedAt: START + DAY } });
  const told = (entries) => entries.map(({ seq, branch }) => [seq, branch]);
  const on = (branch, from, to) => range(from, to).map((seq) => [seq, branch]);
  // Records 31 and 32 are a lock and a first attempt in both.
  const EXPECTED = [...on(undefined, 1, 32), ...on(1, 33, 42), ...on(2, 33, 38)];

  test('is named where it parts, and gives each branch whole, in either order', async () => {
    const files = [named('full', FULL), named('other', OTHER)];
    expect(await verifyAudit(files)).toMatchObject({
      problem: { cause: 'fork', seq: 33, message: expect.stringContaining('part at record 33') },
      branches: [
        { branch: 1, file: 'full', firstSeq: 33, lastSeq: 42 },
        { branch: 2, file: 'other', firstSeq: 33, lastSeq: 38 },
      ],
    });
    const entries = await entriesOf(files);
    expect(told(entries)).toEqual(EXPECTED);
    expect(entries.at(-1)).toMatchObject({ session: 'open', method: 'pin', trust: 'not-intact' });
    expect(toCsvRow(entries.at(-1))).toContain('[branch 2] Let in');
    expect(await entriesOf(files.toReversed())).toEqual(entries);
  });

  test('is the same through segments of both branches, in any order', async () => {
    const late = { header: { exportedAt: START + DAY } };
    const texts = [
      part(1, 30),
      part(31, 35),
      part(36, 42),
      part(31, 35),
      excerptOf(OTHER, 31, 34, late),
      excerptOf(OTHER, 35, 38, late),
    ];
    const files = texts.map((text, index) => named(`file ${index}`, text));
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(files, { minLength: files.length }), async (order) => {
        expect(told(await entriesOf(order))).toEqual(EXPECTED);
      }),
      { seed: 5, numRuns: 10 },
    );
  });

  test('may have three branches', async () => {
    const third = forge([...unlocks(2), [h.signedOut('requested')]], {
      header: { exportedAt: START + 2 * DAY },
    });
    const { problem, branches } = await verifyAudit([third, OTHER, FULL]);
    expect([problem.seq, branches.map(({ firstSeq }) => firstSeq)]).toEqual([15, [15, 33, 15]]);
  });

  test('is not made of an edit to one file', async () => {
    const edited = FULL.replace('"background"', '"idle"');
    expect(await verifyAudit([FULL, edited])).toMatchObject({ problem: { cause: 'edited' } });
  });
});

describe('a cut upload', () => {
  const cut = (text, records) => named('cut', textOf(linesOf(text).slice(0, records + 1)));
  const trustOf = async (files) => (await entriesOf(files)).map(({ seq, trust }) => [seq, trust]);
  const sound = (from, to) => range(from, to).map((seq) => [seq, 'signer-unchecked']);
  const unsound = (from, to) => range(from, to).map((seq) => [seq, 'not-intact']);

  test('is named, and takes nothing from the exports that arrived whole, wherever it was cut', async () => {
    const text = SEGMENTS[1];
    const length = fc.noBias(fc.integer({ min: linesOf(text)[0].length, max: text.length - 2 }));
    await fc.assert(
      fc.asyncProperty(length, async (kept) => {
        const verdict = await verifyAudit([named('cut', text.slice(0, kept)), ...SEGMENTS]);
        expect(verdict).toMatchObject({ intact: true, records: 42, signature: 'valid' });
        expect(verdict.notes).toEqual([expect.stringMatching(/^cut is cut short at line/)]);
      }),
      { seed: 5, numRuns: 30 },
    );
  });

  test('may run straight into the next export of the same file', async () => {
    const text = SEGMENTS[0] + SEGMENTS[1].slice(0, 1000) + SEGMENTS[1] + SEGMENTS[2];
    expect(await verifyAudit(text)).toMatchObject({
      intact: true,
      notes: [expect.stringContaining('cut short')],
    });
  });

  test.each([
    ['last', [SEGMENTS[0], cut(SEGMENTS[1], 4)], [...sound(1, 14), ...unsound(15, 18)]],
    [
      'between two',
      [SEGMENTS[0], cut(SEGMENTS[1], 4), SEGMENTS[2]],
      [...sound(1, 14), ...unsound(15, 18), ...sound(31, 42)],
    ],
    [
      'around one',
      [cut(FULL, 34), SEGMENTS[1]],
      [...unsound(1, 14), ...sound(15, 30), ...unsound(31, 34)],
    ],
    ['in its header', [FULL, named('cut', FULL.slice(0, 60))], sound(1, 42)],
  ])(
    'that nothing makes good is a problem for its own records alone: %s',
    async (_, files, trust) => {
      expect(await verifyAudit(files)).toMatchObject({
        intact: false,
        problem: { cause: 'cut', file: 'cut' },
      });
      expect(await trustOf(files)).toEqual(trust);
    },
  );

  test('that disagrees with a signed export is no mere cut', async () => {
    const verdict = await verifyAudit([FULL, cut(forge(unlocks(8)), 36)]);
    expect([verdict.problem.cause, verdict.stillSigned]).toEqual(['fork', undefined]);
  });

  test('has a header that speaks for nothing', async () => {
    const header = {
      exportedAt: START + DAY,
      prunedThrough: 14,
      nonce: 'n',
      context: { customer: 'x' },
    };
    const files = [cut(part(15, 42, { v: 2, header }), 20), SEGMENTS[0], part(15, 30), SEGMENTS[2]];
    expect(await verifyAudit(files)).toMatchObject({ exportedAt: START, prunedThrough: 0 });
    expect((await entriesOf(files)).filter(({ context }) => context)).toEqual([]);
    expect((await verifyAudit(files, { nonce: 'n' })).problem.cause).toBe('stale');
  });
});

describe('a claim of pruning', () => {
  const afterLockout = [
    ...unlocks(2),
    ...LOCKOUT,
    [h.CONFIRMED],
    [h.SIGNED_IN],
    [h.selected('none')],
  ];
  const prunedAt = (throughSeq, throughHash = valuesOf(forge(afterLockout))[throughSeq].hash) =>
    forge([
      ...afterLockout,
      [event('LogPruned', { throughSeq, throughHash }), h.adopted()],
      [h.LEFT],
    ]);
  const claiming = (text, prunedThrough, from, to, more = false) =>
    excerptOf(text, from, to, { more, header: { prunedThrough } });
  const [NEVER, EARLY] = [forge(afterLockout), prunedAt(6)];

  test('is believed when its record is there, in whichever segment', async () => {
    const believed = { intact: true, prunedThrough: 6 };
    expect(await verifyAudit(claiming(EARLY, 6, 7, 32))).toMatchObject(believed);
    expect(
      await verifyAudit([claiming(EARLY, 6, 7, 26, true), claiming(EARLY, 6, 27, 32)]),
    ).toMatchObject(believed);
  });

  test.each([
    ['with no record', [claiming(NEVER, 26, 27, 29)], 'records no pruning'],
    [
      'with no record in any segment',
      [claiming(NEVER, 26, 27, 27, true), claiming(NEVER, 26, 28, 29)],
      'records no pruning',
    ],
    [
      'to excuse a gap',
      [excerptOf(NEVER, 1, 14), claiming(NEVER, 26, 27, 29)],
      'records no pruning',
    ],
    ['beyond its record', [claiming(EARLY, 26, 27, 32)], 'pruning through record 6'],
    [
      'beyond the record in another segment',
      [claiming(EARLY, 6, 28, 31, true), claiming(EARLY, 26, 32, 32)],
      'pruning through record 6',
    ],
    ['short of its record', [claiming(EARLY, 0, 7, 32)], 'pruned nothing'],
    ['of records that it holds', [claiming(EARLY, 6, 5, 32)], 'starts at record 5'],
    ['at another record', [claiming(prunedAt(6, ZEROS), 6, 7, 32)], 'does not follow the record'],
    [
      'at another record than a later segment names',
      [claiming(prunedAt(6, ZEROS), 6, 7, 27, true), claiming(prunedAt(6, ZEROS), 6, 28, 32)],
      'does not follow the record',
    ],
  ])('is false %s', async (_, files, message) => {
    expect((await verifyAudit(files)).problem).toMatchObject({
      cause: 'false-pruning',
      message: expect.stringContaining(message),
    });
  });

  test('that a later segment may yet back is not relied on, and excuses no gap', async () => {
    const first = claiming(NEVER, 26, 27, 28, true);
    expect(await verifyAudit(first)).toMatchObject({
      intact: true,
      prunedThrough: 0,
      notes: expect.arrayContaining([
        expect.stringContaining('not relied on'),
        expect.stringContaining('leaves out records 1 to 26'),
      ]),
    });
    expect((await verifyAudit([excerptOf(NEVER, 1, 14), first])).problem.cause).toBe('gap');
  });
});

describe('a backend can demand', () => {
  const fresh = (from, to, nonce) => part(from, to, { v: 2, header: { nonce } });

  test('its nonce, in the export that reaches furthest', async () => {
    const causeOf = async (files) => (await verifyAudit(files, { nonce: 'n2' })).problem?.cause;
    expect(await causeOf([fresh(1, 14, 'n1'), fresh(15, 42, 'n2')])).toBeUndefined();
    expect(await causeOf([fresh(1, 14, 'n2'), fresh(15, 42, 'n1')])).toBe('stale');
    expect(await causeOf([FULL])).toBe('stale');
    expect(await causeOf([fresh(1, 42, 'n1').replace('"n1"', '"n2"')])).toBe('bad-signature');
  });

  test('that the log goes on from the last record that it holds', async () => {
    const { lastRecord } = await verifyAudit(SEGMENTS[0]);
    expect(lastRecord).toEqual(linkTo(14));
    for (const text of [SEGMENTS[1], FULL, SEGMENTS[0]]) {
      expect((await verifyAudit(text, { continuesFrom: lastRecord })).problem).toBeNull();
    }
  });

  test.each([
    ['gap', SEGMENTS[2], linkTo(14), 'leaves out records 15 to 30'],
    ['repeat', SEGMENTS[0], linkTo(30), 'ends at record 14'],
    ['fork', forge(unlocks(8)), linkTo(35), 'another record there'],
    ['fork', SEGMENTS[1], { seq: 14, hash: linkTo(13).hash }, 'another record there'],
  ])('and one that does not is a %s', async (cause, text, continuesFrom, message) => {
    const verdict = await verifyAudit(text, { continuesFrom });
    expect(verdict.problem).toMatchObject({ cause, message: expect.stringContaining(message) });
    expect(verdict.lastRecord).toBeUndefined();
  });

  test.each([{ nonce: '' }, { nonce: null }, { continuesFrom: { seq: 14 } }, { keys: {} }])(
    'but not %j',
    async (options) => {
      await expect(verifyAudit(FULL, options)).rejects.toThrow(
        `${Object.keys(options)[0]} must be`,
      );
    },
  );
});

test('segments in one file join in any order, and the file is not read anew for each', async () => {
  const long = forge(unlocks(40));
  const texts = range(0, 39).map((step) =>
    excerptOf(long, 7 + 4 * step, 10 + 4 * step, { more: step < 39 }),
  );
  const open = jest.fn(() => [texts.toReversed().join('')]);
  expect((await verifyAudit({ open })).intact).toBe(true);
  expect(open).toHaveBeenCalledTimes(3);
  expect(seqsOf(await entriesOf({ open }))).toEqual(range(7, 166));
});
