import { createHash, createPublicKey, sign } from 'node:crypto';
import fc from 'fast-check';
import { compactVerify, importJWK, jwtVerify } from 'jose';
import { verifyReceipt } from 'applock-kit/audit';
import { using } from '../support/phone';
import { canonical, keyPair } from './support/forge';
import { valuesOf } from './support/logs';
import { approve, CHALLENGE } from './support/step-ups';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const encode = (bytes) => Buffer.from(bytes).toString('base64url');
const decode = (part) => Buffer.from(part, 'base64url');

let phone, receipt, publicKey, secret;
beforeAll(async () => {
  phone = await using('pin');
  receipt = await approve(phone);
  publicKey = await phone.lock.auditPublicKey();
  secret = keyPair(JSON.parse(phone.device.keychain()['applock.anchor']).signingKey).secret;
});

const verdictOn = (text, options = {}) =>
  verifyReceipt(text, { publicKey, challenge: CHALLENGE, ...options });
const check = (property, numRuns) => fc.assert(property, { seed: 5, numRuns });

test.each(['pin', 'device'])(
  'a receipt under %s names the log, the record and the challenge',
  async (method) => {
    const user = await using(method);
    const given = await approve(user);
    const [header, ...records] = valuesOf(await user.lock.exportAudit());
    const record = records.find(({ type }) => type === 'StepUpEnded');
    expect(await verdictOn(given, { publicKey: header.publicKey })).toEqual({
      valid: true,
      logId: header.logId,
      seq: record.seq,
      recordHash: record.hash,
      at: record.at,
      method,
      action: 'payment',
      challengeHash: createHash('sha256').update(canonical(CHALLENGE)).digest('hex'),
    });
  },
);

test('the jose package verifies it, as a JWS and as a JWT, and refuses another key', async () => {
  const keyOf = (hex) =>
    importJWK({ kty: 'OKP', crv: 'Ed25519', x: encode(Buffer.from(hex, 'hex')) }, 'EdDSA');
  const { valid, ...claims } = await verdictOn(receipt);
  const { payload, protectedHeader } = await jwtVerify(receipt, await keyOf(publicKey), {
    typ: 'applock-receipt+jwt',
  });
  expect(payload).toMatchObject(claims);
  expect(protectedHeader).toMatchObject({ alg: 'EdDSA', kid: claims.logId });
  await expect(compactVerify(receipt, await keyOf(keyPair().publicKey))).rejects.toThrow(
    'signature verification failed',
  );
});

test('the key may be PEM, and the challenge have its fields in any order', async () => {
  const pem = createPublicKey(secret).export({ type: 'spki', format: 'pem' });
  const challenge = Object.fromEntries(Object.entries(CHALLENGE).reverse());
  expect((await verdictOn(receipt, { publicKey: pem, challenge })).valid).toBe(true);
});

describe('a changed receipt is refused', () => {
  test('whatever characters are replaced, removed or inserted', async () => {
    const unit = fc.oneof(
      fc.constantFrom(...ALPHABET, ...'.=+/ \n'),
      fc.string({ unit: 'binary', maxLength: 1 }),
    );
    const edit = fc.tuple(fc.nat(receipt.length), fc.nat(2), fc.string({ unit, maxLength: 2 }));
    await check(
      fc.asyncProperty(fc.noBias(edit), async ([at, removed, added]) => {
        const edited = receipt.slice(0, at) + added + receipt.slice(at + removed);
        fc.pre(edited !== receipt);
        expect((await verdictOn(edited)).valid).toBe(false);
      }),
      400,
    );
  });

  test('even where it decodes to the same bytes', async () => {
    const parts = receipt.split('.');
    const respelt = parts.flatMap((part, index) =>
      [
        ...[...ALPHABET].map((last) => part.slice(0, -1) + last),
        `${part}=`,
        `${part}==`,
        `${part}\n`,
        ` ${part}`,
        decode(part).toString('base64'),
      ]
        .filter((other) => other !== part && decode(other).equals(decode(part)))
        .map((other) => parts.with(index, other).join('.')),
    );
    expect(respelt.length).toBeGreaterThan(25);
    for (const text of respelt)
      expect(await verdictOn(text)).toMatchObject({ valid: false, reason: 'malformed' });
  });

  test("with the group's order added to its signature", async () => {
    const parts = receipt.split('.');
    const signature = decode(parts[2]);
    const scalar = BigInt(`0x${Buffer.from(signature.subarray(32)).reverse().toString('hex')}`);
    const raised = scalar + 2n ** 252n + 27742317777372353535851937790883648493n;
    Buffer.from(raised.toString(16).padStart(64, '0'), 'hex').reverse().copy(signature, 32);
    expect(await verdictOn(parts.with(2, encode(signature)).join('.'))).toMatchObject({
      reason: 'bad-signature',
    });
  });

  test('with any claim changed, and none of its claims is passed on', async () => {
    const parts = receipt.split('.');
    const claims = JSON.parse(decode(parts[1]).toString());
    for (const change of [
      { seq: 1 },
      { method: 'device' },
      { action: null },
      { at: claims.at + 1 },
      { recordHash: claims.challengeHash },
    ]) {
      const edited = parts.with(1, encode(canonical({ ...claims, ...change }))).join('.');
      expect(await verdictOn(edited)).toEqual({
        valid: false,
        reason: 'bad-signature',
        message: expect.any(String),
      });
    }
  });

  test.each([
    [{ alg: 'none' }, {}, 'malformed'],
    [{ typ: 'JWT' }, {}, 'malformed'],
    [{ kid: 'ab'.repeat(16) }, {}, 'malformed'],
    [{ crit: ['b64'] }, {}, 'malformed'],
    [{}, { iat: 1 }, 'malformed'],
    [{}, { amount: 1 }, 'malformed'],
    [{}, { v: 2 }, 'newer-format'],
    [{}, {}, undefined],
  ])('or well signed with %j and %j: %s', async (header, claims, reason) => {
    const parts = [header, claims].map((change, index) =>
      encode(canonical({ ...JSON.parse(decode(receipt.split('.')[index]).toString()), ...change })),
    );
    const signed = parts.join('.');
    expect(
      (await verdictOn(`${signed}.${encode(sign(null, Buffer.from(signed), secret))}`)).reason,
    ).toBe(reason);
  });

  test.each([undefined, null, 7, {}, '', '..'])('and so is %j', async (text) => {
    expect(await verdictOn(text)).toMatchObject({ valid: false, reason: 'malformed' });
  });
});

test('any other challenge is refused', async () => {
  const field = fc.constantFrom(...Object.keys(CHALLENGE), 'extra');
  const other = fc.oneof(
    fc.tuple(field, fc.anything()).map(([name, value]) => ({ ...CHALLENGE, [name]: value })),
    field.map((name) =>
      Object.fromEntries(Object.entries(CHALLENGE).filter(([key]) => key !== name)),
    ),
    fc.constantFrom(
      { ...CHALLENGE, payee: CHALLENGE.payee.normalize('NFD') },
      [CHALLENGE],
      '',
      null,
    ),
    fc.string(),
  );
  await check(
    fc.asyncProperty(other, async (challenge) => {
      fc.pre(JSON.stringify(challenge) !== JSON.stringify(CHALLENGE));
      expect(await verdictOn(receipt, { challenge })).toMatchObject({
        valid: false,
        reason: 'wrong-challenge',
      });
    }),
    60,
  );
});

test('a text challenge must be the same text', async () => {
  const given = await approve(phone, 'pay \ufffd 5');
  expect((await verdictOn(given, { challenge: 'pay \ufffd 5' })).valid).toBe(true);
  for (const challenge of ['pay \ud800 5', 'pay \ufffd 5 ', 'Pay \ufffd 5']) {
    expect((await verdictOn(given, { challenge })).valid).toBe(false);
  }
});

test('another key is refused, and so is one that anyone could sign for', async () => {
  expect(await verdictOn(receipt, { publicKey: keyPair().publicKey })).toMatchObject({
    reason: 'bad-signature',
  });
  const neutral = `01${'00'.repeat(31)}`;
  const forged = receipt
    .split('.')
    .with(2, encode(Buffer.from(neutral.padEnd(128, '0'), 'hex')))
    .join('.');
  for (const key of [neutral, 'ff'.repeat(32)]) {
    expect(await verdictOn(forged, { publicKey: key })).toMatchObject({ reason: 'bad-signature' });
  }
});

test.each([
  [{ publicKey: undefined }, 'publicKey must be'],
  [{ challenge: undefined }, 'challenge must be'],
  [{ chalenge: 'x' }, '"chalenge" is not one of'],
])('a check that would be left out is an error: %j', async (options, message) => {
  await expect(verdictOn(receipt, options)).rejects.toThrow(message);
});
