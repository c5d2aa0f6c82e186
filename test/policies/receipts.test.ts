import { createHash } from 'node:crypto';
import { compactVerify, importJWK } from 'jose';
import { PIN, using } from '../support/phone';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');

async function stepUp(method, options, answer = 'match') {
  const phone = await using(method);
  const result = phone.lock.stepUp('Pay Ada', options);
  await phone.settle();
  await (method === 'pin' ? phone.lock.submitPin(PIN) : phone.answer(answer));
  return { phone, result: await result };
}

test.each([
  ['pin', 'nonce 81f2, £20 to Zoë', 'nonce 81f2, £20 to Zoë'],
  ['device', { payee: 'Zoë', amount: 20.5 }, '{"amount":20.5,"payee":"Zo\\u00eb"}'],
])('under %s, a JOSE library verifies the receipt for %j', async (method, challenge, hashed) => {
  const { phone, result } = await stepUp(method, { action: 'payment.send', challenge });
  const x = Buffer.from(await phone.lock.auditPublicKey(), 'hex').toString('base64url');
  const key = await importJWK({ kty: 'OKP', crv: 'Ed25519', x }, 'EdDSA');
  const { payload, protectedHeader } = await compactVerify(result.receipt, key);

  const log = await phone.lock.exportAudit();
  const { logId } = JSON.parse(log.split('\n')[0]);
  const { seq, hash, at, type } = JSON.parse(phone.device.backupLog().at(-1).body);
  expect([type, protectedHeader]).toEqual([
    'StepUpEnded',
    { alg: 'EdDSA', kid: logId, typ: 'applock-receipt+jwt' },
  ]);
  expect(JSON.parse(Buffer.from(payload).toString())).toEqual({
    ...{ v: 1, logId, seq, recordHash: hash, at, iat: at / 1_000 },
    ...{ method, action: 'payment.send', challengeHash: sha256(hashed) },
  });
  expect(log).toContain(sha256(hashed));
  expect(log).not.toContain('Zo');
});

test.each([
  ['device', 'cancel', 'cancelled'],
  ['none', 'match', 'no-proof-possible'],
])('under %s with no proof there is no receipt', async (method, answer, outcome) => {
  const { result } = await stepUp(method, { challenge: 'nonce' }, answer);
  expect(result).toStrictEqual({ proved: false, outcome });
});

const circular = { self: null };
circular.self = circular;

test.each([
  [''],
  [7],
  [['list']],
  [{ amount: NaN }],
  [{ on: new Date(0) }],
  [{ payee: undefined }],
  ['\ud800'],
  [circular],
])('challenge %#, which could not be hashed as meant, is refused', async (challenge) => {
  await expect((await using('pin')).lock.stepUp('Pay', { challenge })).rejects.toThrow(
    'stepUp: challenge must be text that is not empty, or a plain object of JSON values.',
  );
});
