import { toOcsf, verifyAudit } from 'applock-kit/audit';
import { PIN, using, WRONG } from '../support/phone';
import { excerptOf, forge } from './support/forge';
import * as h from './support/histories';
import { entriesOf } from './support/logs';
import { approve } from './support/step-ups';

const { event } = h;
const inFormat = (v, batches) => batches.map((batch) => batch.map((each) => ({ ...each, v })));
const entriesOn = async (phone, context?) => entriesOf(await phone.lock.exportAudit({ context }));
const lastOf = async (phone, type, context?) =>
  (await entriesOn(phone, context)).findLast((entry) => entry.type === type);

describe('a log that runs from format 1 into format 2', () => {
  const text = forge([...inFormat(1, h.withPin()), ...h.unlocks(2).slice(4)], { v: 2 });

  test('verifies, and joins with an export from before', async () => {
    const whole = { intact: true, records: 14, notes: [] };
    expect(await verifyAudit(text)).toMatchObject(whole);
    expect(await verifyAudit([excerptOf(text, 7, 14, { v: 2 }), forge(h.withPin())])).toMatchObject(
      whole,
    );
  });

  test("has its header's version under the signature", async () => {
    const older = text.replace('"minReader":2,', '').replace('"v":2', '"v":1');
    expect((await verifyAudit(older)).problem.message).toContain('signature does not fit');
  });

  test.each([
    [1, { nonce: 'n' }],
    [2, { extra: 1 }],
    [2, { context: { model: 7 } }],
  ])('has exact fields in a header of format %d: not %j', async (v, header) => {
    expect((await verifyAudit(forge(h.withPin(), { v, header }))).problem).toMatchObject({
      cause: 'unreadable',
      line: 1,
    });
  });
});

describe("a later release's records", () => {
  const later = [
    ...inFormat(2, [...h.atPinPad(), [h.started(1)]]),
    [
      h.verified(),
      event('RiskScored', { kind: 'header', score: { hash: 'ab'.repeat(32) } }),
      { ...h.unlocked('pin'), how: 'fast' },
    ],
  ];
  const text = forge(later, { v: 3, header: { region: 'eu' } });

  test('verify, and the verdict says what was not understood', async () => {
    expect(await verifyAudit(text)).toMatchObject({
      intact: true,
      notUnderstood: 2,
      notes: [
        expect.stringContaining('header of export has fields of a later release'),
        expect.stringContaining('2 records from record 10 on: RiskScored, Unlocked.how.'),
      ],
    });
    const entries = await entriesOf(text);
    expect(entries.slice(-2).map(({ text }) => text)).toEqual([
      'An event of a later release, which is not understood here.',
      'Let in: the right in-app PIN was entered.',
    ]);
    expect(toOcsf(entries.at(-2))).toMatchObject({ activity_id: 99, activity_name: 'RiskScored' });
  });

  test.each([
    ['"fast"', '"slow"'],
    ['"eu"', '"us"'],
    ['"score":{"hash":"ab', '"score":{"hash":"ba'],
  ])('are hashed whole: %s', async (from, to) => {
    expect((await verifyAudit(text.replace(from, to))).intact).toBe(false);
  });

  test('are held to the rules as far as they are understood', async () => {
    const unproved = [...h.atPinPad(), [event('RiskScored'), h.unlocked('pin')]];
    expect((await verifyAudit(forge(unproved, { v: 3 }))).problem.cause).toBe('impossible');
  });

  test.each([
    ['a header for later readers', forge(h.withPin(), { v: 3, header: { minReader: 4 } })],
    [
      'a record for later readers',
      forge([...h.withPin(), [{ ...h.LOCKED, minReader: 4 }]], { v: 3 }),
    ],
    [
      'a word that is not known',
      forge([...h.withPin(), [{ ...h.LOCKED, reason: 'shaken' }]], { v: 3 }),
    ],
  ])('are refused, not called damage, with %s', async (_, input) => {
    await expect(verifyAudit(input)).rejects.toMatchObject({ code: 'newer-format' });
  });
});

describe('a granted step-up says which action and which method', () => {
  test.each([
    ['pin', {}, 'the right in-app PIN was entered', 11],
    ['device', {}, 'the device accepted Face ID, Touch ID or the passcode', 99],
    [
      'device',
      { biometrics: 'current' },
      'the device accepted Face ID or Touch ID, as enrolled at set-up',
      4,
    ],
  ])('%s with %j', async (method, options, words, factor) => {
    const phone = await using(method, { options });
    await approve(phone);
    const entry = await lastOf(phone, 'StepUpEnded');
    expect(entry.text).toBe(`Step-up granted for "payment": ${words}.`);
    expect(toOcsf(entry)).toMatchObject({
      message: entry.text,
      auth_factors: [{ factor_type_id: factor }],
      unmapped: {
        step_up: { action: 'payment', method, challenge_hash: expect.stringMatching(/^\w{64}$/) },
      },
    });
  });
});

describe('the words and concerns for', () => {
  const concernsOn = async (phone) =>
    (await entriesOn(phone)).flatMap(({ concerns }) => concerns.map(({ kind }) => kind));

  test('a trip', async () => {
    const phone = await using('pin');
    await phone.lock.whileAway(() => phone.trip(90_000));
    expect((await lastOf(phone, 'Resumed')).text).toBe(
      'Let in without a proof: the app came back in time from a trip that it had announced (1 min 30 s; the limit is 2 min).',
    );
  });

  test('changed biometrics and the backup PIN', async () => {
    const phone = await using('device', { options: { biometrics: 'current', backupPin: true } });
    await phone.register();
    phone.device.changeEnrolment();
    await phone.trip();
    await phone.lock.confirmAlert();
    await phone.lock.submitPin(WRONG);
    await phone.lock.submitPin(PIN);
    expect(await lastOf(phone, 'Unlocked')).toMatchObject({
      text: 'Let in: the right backup PIN was entered, after 1 miss.',
      method: 'device',
      proof: 'pin',
    });
    expect(await concernsOn(phone)).toEqual(['biometrics-changed']);
  });

  test('a kept method that another account does not get', async () => {
    const phone = await using('pin');
    for (const account of ['one', 'one', 'other']) {
      await phone.lock.signOut({ keepMethod: true });
      phone.device.signIn();
      await phone.lock.signedIn({ account });
      if (phone.view.screen === 'setup') await phone.choose(account === 'one' ? 'pin' : 'none');
    }
    const signIns = (await entriesOn(phone)).filter(({ type }) => type === 'SignedIn');
    expect(signIns.map(({ text }) => text.includes('whose method was kept'))).toEqual([
      false,
      false,
      true,
      false,
    ]);
    expect(await concernsOn(phone)).toEqual(['other-account']);
  });

  test.each([
    [{ vault: true }, {}],
    [{ biometrics: 'current' }, {}],
    [{}, { backupPin: true }],
  ])('a policy that goes from %j to %j, and back', async (strict, loose) => {
    const concerns = async (from, to) =>
      (await entriesOf(forge([...h.fresh(from), [h.LAUNCHED, h.adopted(to)]], { v: 2 }))).at(-1)
        .concerns;
    expect(await concerns(strict, loose)).toMatchObject([{ kind: 'looser-policy' }]);
    expect(await concerns(loose, strict)).toEqual([]);
  });

  test("Android, where the context says so, but not for the host's own words", async () => {
    const phone = await using('device', { device: { model: 'android' } });
    void phone.lock.stepUp('Reset', { action: 'reset-passcode' });
    await (await phone.settle()).answer('match');
    expect((await lastOf(phone, 'StepUpEnded', { system: 'Android 15' })).text).toBe(
      'Step-up granted for "reset-passcode": the device accepted a fingerprint, a face or the screen lock.',
    );
  });
});

describe("OCSF takes from the export's context", () => {
  const ocsfWith = async (context) =>
    toOcsf((await entriesOf(forge(h.fresh(), { v: 2, header: { context } })))[0]);
  const uid = 'ab'.repeat(16);

  test.each([
    [
      { system: 'iOS 26.1', model: 'iPhone17,3' },
      {
        type_id: 5,
        type: 'Mobile',
        model: 'iPhone17,3',
        os: { name: 'iOS', type: 'iOS', type_id: 301, version: '26.1' },
      },
    ],
    [
      { system: 'iPadOS' },
      { type_id: 4, type: 'Tablet', os: { name: 'iPadOS', type: 'iPadOS', type_id: 302 } },
    ],
    [
      { system: 'android 15' },
      {
        type_id: 5,
        type: 'Mobile',
        os: { name: 'Android', type: 'Android', type_id: 201, version: '15' },
      },
    ],
    [
      { system: 'Other' },
      { type_id: 0, type: 'Unknown', os: { name: 'Other', type: 'Unknown', type_id: 0 } },
    ],
    [undefined, { type_id: 0, type: 'Unknown' }],
  ])('the device, from %j', async (context, device) => {
    expect((await ocsfWith(context)).device).toEqual({ uid, ...device });
  });

  test('the version and the customer', async () => {
    expect(await ocsfWith({ appVersion: '4.2.0', customer: 'c-17' })).toMatchObject({
      user: { uid, account: { uid: 'c-17' } },
      metadata: { product: { version: '4.2.0' }, profiles: ['host'] },
    });
  });

  test("for each record that of its own export, not a later customer's", async () => {
    const text = forge(h.unlocks(1), { v: 2 });
    const files = [
      [1, 6, 'c-1'],
      [7, 10, 'c-2'],
    ].map(([from, to, customer]) =>
      excerptOf(text, from, to, { v: 2, header: { context: { customer } } }),
    );
    const customers = (await entriesOf(files)).map((entry) => toOcsf(entry).user.account.uid);
    expect(customers.slice(5, 7)).toEqual(['c-1', 'c-2']);
  });
});
