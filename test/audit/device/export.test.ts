import { createHash, createPublicKey, verify } from 'node:crypto';
import { verifyAudit } from 'applock-kit/audit';
import { PIN } from '../../support/phone';
import { canonical, keyPair, START, ZEROS } from '../support/forge';
import * as logs from '../support/logs';

const { linesOf, pinUser, putRow, range, recordAt, segmentsOf, seqsOf, textOf, valuesOf } = logs;

const anchorOf = (phone) => JSON.parse(phone.device.keychain()['applock.anchor']);
const recordsIn = ({ text }) => seqsOf(valuesOf(text).slice(1, -1));

describe('exportAudit()', () => {
  test('is a header, the stored rows and a signature, as the specification says', async () => {
    const phone = await pinUser(1);
    const { logId, signingKey } = anchorOf(phone);
    const { publicKey, secret } = keyPair(signingKey);
    const text = await phone.lock.exportAudit();
    const { signature, ...claim } = valuesOf(text).at(-1);

    const origin = { logId, publicKey, firstSeq: 1, prunedThrough: 0, exportedAt: START + 1000 };
    const after = { seq: 0, hash: ZEROS };
    const header = canonical({
      kind: 'header',
      format: 'applock-audit',
      v: 2,
      minReader: 2,
      after,
      ...origin,
    });
    const body = textOf([header, ...phone.device.backupLog().map((row) => row.body)]);
    expect(text).toBe(`${body}${canonical({ ...claim, signature })}\n`);
    expect(claim).toEqual({
      kind: 'signature',
      through: { seq: 10, hash: recordAt(phone, 10).hash },
      more: false,
      digest: createHash('sha256').update(body).digest('hex'),
    });
    const signed = Buffer.from(`applock-audit-v2\n${canonical(claim)}`);
    expect(verify(null, signed, createPublicKey(secret), Buffer.from(signature, 'hex'))).toBe(true);
    expect(await phone.lock.auditPublicKey()).toBe(publicKey);
  });

  test('holds no secret', async () => {
    const phone = await pinUser(1);
    const text = await phone.lock.exportAudit();
    const { sealKey, signingKey } = anchorOf(phone);
    const verifier = phone.device.keychain()[phone.pinsInKeychain()[0]];
    for (const secret of [sealKey, signingKey, verifier, `"${PIN}"`]) {
      expect(text).not.toContain(secret);
    }
  });

  test('keeps its key over a sign-out, and gets a new one with a reinstall', async () => {
    const phone = await pinUser(0);
    const key = await phone.lock.auditPublicKey();
    await phone.lock.signOut();
    expect(await (await phone.relaunch()).lock.auditPublicKey()).toBe(key);
    expect(await (await phone.relaunch('reinstall')).lock.auditPublicKey()).not.toBe(key);
  });

  test('quotes the start of a damaged row, on one line of ASCII', async () => {
    const phone = await pinUser(1);
    const rubbish = `é\n${'x'.repeat(5000)}`;
    putRow(phone, 4, rubbish);
    const line = linesOf(await phone.lock.exportAudit())[4];
    expect(JSON.parse(line)).toEqual({ kind: 'damaged', seq: 4, text: rubbish.slice(0, 4096) });
    expect(line).toMatch(/^[ -~]+$/);
  });
});

describe.each([
  ['exportAudit', (lock, request) => lock.exportAudit(request)],
  ['exportAuditSegment', async (lock, request) => (await lock.exportAuditSegment(request)).text],
])('%s with a nonce and a context', (name, take) => {
  const request = { nonce: 'n-81f2', context: { appVersion: '4.2.0', model: 'Téléphone' } };

  test('puts them in the header, under the signature', async () => {
    const text = await take((await pinUser(0)).lock, request);
    expect(valuesOf(text)[0]).toMatchObject(request);
    const signed = textOf(linesOf(text).slice(0, -1));
    expect(valuesOf(text).at(-1).digest).toBe(createHash('sha256').update(signed).digest('hex'));
  });

  test.each([
    [{ nonce: '' }, 'nonce must be 1 to 256 characters of text'],
    [{ context: { build: 7 } }, 'context must be up to 16 values'],
    [{ context: { 'a name': 'x' } }, 'context must be up to 16 values'],
    [{ context: Object.fromEntries(range(0, 16).map((n) => [`k${n}`, ''])) }, 'context must be'],
  ])('refuses case %#', async (bad, message) => {
    await expect(take((await pinUser(0)).lock, bad)).rejects.toThrow(`${name}: ${message}`);
  });
});

describe('exportAuditSegment()', () => {
  test('stops at the first whole batch that reaches the limit', async () => {
    const segments = await segmentsOf(await pinUser(2), 3);
    expect(segments.map(recordsIn)).toEqual([
      range(1, 3),
      range(4, 6),
      range(7, 10),
      range(11, 14),
    ]);
    expect(segments.map(({ records }) => records)).toEqual([3, 3, 4, 4]);
    expect(segments.map(({ text }) => valuesOf(text).at(-1).more)).toEqual([
      true,
      true,
      true,
      false,
    ]);
  });

  test('takes a thousand records unless told otherwise, and exportAudit takes them all', async () => {
    const { lock } = await pinUser(250);
    expect(await lock.exportAuditSegment()).toMatchObject({ records: 1000, more: true });
    expect(linesOf(await lock.exportAudit())).toHaveLength(1008);
  });

  test('is empty, and still verifies, when nothing is new', async () => {
    const { lock } = await pinUser(1);
    const { cursor } = await lock.exportAuditSegment({ cursor: null });
    const next = await lock.exportAuditSegment({ cursor });
    expect(next).toMatchObject({ records: 0, more: false, cursor });
    expect(await verifyAudit(next.text)).toMatchObject({ intact: true, records: 0, lastSeq: null });
  });

  test('gives the same records again if the cursor was not saved, across a restart', async () => {
    const phone = await pinUser(2);
    const [first, second] = await segmentsOf(phone, 3);
    await phone.relaunch();
    expect(await phone.lock.exportAuditSegment({ cursor: first.cursor, limit: 3 })).toEqual(second);
  });

  test('starts again at the beginning for the cursor of another install', async () => {
    const phone = await pinUser(0);
    const { cursor } = await phone.lock.exportAuditSegment({ limit: 1 });
    await phone.relaunch('reinstall');
    expect(recordsIn(await phone.lock.exportAuditSegment({ cursor }))).toEqual(range(1, 4));
  });

  test('starts again at the beginning for a cursor beyond the end', async () => {
    const phone = await pinUser(0);
    const cursor = `1.${anchorOf(phone).logId}.7.${ZEROS}`;
    expect(recordsIn(await phone.lock.exportAuditSegment({ cursor }))).toEqual(range(1, 6));
  });

  test('never signs for a record whose seal is not its own', async () => {
    const phone = await pinUser(1);
    putRow(phone, 3, { ...recordAt(phone, 3), seal: ZEROS });
    putRow(phone, 4, 'rubbish');
    expect(recordsIn(await phone.lock.exportAuditSegment({ limit: 3 }))).toEqual(range(1, 6));
  });

  test('shows rows added past the end, even when the limit falls on the last real one', async () => {
    const phone = await pinUser(0);
    putRow(phone, 7, 'rubbish');
    expect(recordsIn(await phone.lock.exportAuditSegment({ limit: 6 }))).toEqual(range(1, 7));
  });

  const good = `1.${'a'.repeat(32)}.12.${ZEROS}`;
  test.each([
    ...['', 7, `x${good}`, `${good}x`, good.replace('1', '2')].map((cursor) => [
      { cursor },
      'cursor must be null, or the cursor of an earlier segment.',
    ]),
    [{ limit: 0 }, 'limit must be a whole number, 1 or more.'],
  ])('refuses %j', async (request, message) => {
    const { lock } = await pinUser(0);
    await expect(lock.exportAuditSegment(request)).rejects.toThrow(
      `exportAuditSegment: ${message}`,
    );
  });
});
