import { hash, hkdfSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { importJWK, jwtVerify } from 'jose';
import { verifyReceipt } from 'applock-kit/audit';
import { canonical, keyPair } from './support/forge';
import { WRONG } from '../support/phone';
import { tapPorts } from '../support/taps';
import {
  ask,
  CHALLENGE,
  claimsOf,
  DETAILS,
  encode,
  pay,
  payer,
  prove,
  signedWith,
  verify,
} from '../payments/support';

const check = (property, numRuns) => fc.assert(property, { seed: 19, numRuns });

/** As the specification derives it. */
function receiptKeyOf(privateKey, publicKey) {
  const [secret, salt] = [privateKey, publicKey].map((hex) => Buffer.from(hex, 'hex'));
  const seed = hkdfSync('sha256', secret, salt, 'applock-kit receipt key', 32);
  return keyPair(Buffer.from(seed).toString('hex'));
}

describe.each(['pin', 'device'])('under %s', (method) => {
  let phone, enrolment, receipt;
  beforeAll(async () => {
    phone = await payer(method);
    enrolment = await phone.lock.enrolment();
    receipt = await pay(phone);
  });

  test('the verdict names the credential, and a JOSE library agrees from its hex key', async () => {
    const [credential] = enrolment.credentials;
    const { seq, hash: recordHash, at } = JSON.parse(phone.device.backupLog().at(-1).body);
    const said = {
      ...{ logId: enrolment.logId, seq, recordHash, at, method, action: 'payment' },
      challengeHash: hash('sha256', CHALLENGE),
      detailsHash: hash('sha256', canonical(DETAILS)),
    };
    expect(await verify(receipt, enrolment)).toStrictEqual({ valid: true, ...said, credential });

    const x = Buffer.from(credential.publicKey, 'hex').toString('base64url');
    const key = await importJWK({ kty: 'OKP', crv: 'Ed25519', x }, 'EdDSA');
    const { payload, protectedHeader } = await jwtVerify(receipt, key, {
      typ: 'applock-receipt+jwt',
    });
    expect([protectedHeader.kid, payload]).toEqual([
      credential.publicKey,
      {
        v: 3,
        ...said,
        iat: at / 1_000,
        installKey: enrolment.publicKey,
        receiptKey: credential.publicKey,
      },
    ]);
  });

  test('the example for a JOSE library accepts it, and only for its own payment', async () => {
    const example = readFileSync(join(__dirname, '../../examples/verify-with-jose.mjs'), 'utf8');
    const { code } = transformSync(example, { format: 'cjs' });
    const snippet = { exports: null };
    new Function('require', 'module', code)(require, snippet);
    const approves = (...payment) => snippet.exports.approves(receipt, enrolment, ...payment);
    expect(await approves(CHALLENGE, DETAILS)).toBe(true);
    expect(await approves('other', DETAILS)).toBe(false);
    expect(await approves(CHALLENGE, { ...DETAILS, Amount: '1.00 EUR' })).toBe(false);
  });

  test('nothing in the unprotected keychain, the log or the snapshot signs one', async () => {
    const inHand = JSON.stringify([phone.device.keychain(), phone.device.backupLog(), phone.view]);
    const candidates = [...new Set(inHand.match(/[0-9a-f]{64}/g))];
    const { ledger, signingKey } = JSON.parse(phone.device.keychain()['applock.anchor']);
    const { publicKey } = ledger.method.pin ?? ledger.deviceKeys.current;
    expect(candidates).toContain(signingKey);

    const claims = claimsOf(receipt);
    const { detailsHash, installKey, receiptKey, ...weak } = claims;
    const reasons = new Set();
    for (const key of candidates.flatMap((hex) => [keyPair(hex), receiptKeyOf(hex, publicKey)])) {
      for (const payload of [claims, { ...claims, receiptKey: key.publicKey }, { ...weak, v: 1 }])
        reasons.add((await verify(signedWith(key, payload), enrolment)).reason);
    }
    expect(reasons).toEqual(new Set(['bad-signature', 'unknown-credential', 'wrong-kind']));
  });

  test('no change to its text is accepted', async () => {
    const unit = fc.constantFrom(...'ABCQgwxyz0189-_.=+/ \n');
    const edit = fc.tuple(fc.nat(receipt.length), fc.nat(2), fc.string({ unit, maxLength: 2 }));
    await check(
      fc.asyncProperty(fc.noBias(edit), async ([at, removed, added]) => {
        const edited = receipt.slice(0, at) + added + receipt.slice(at + removed);
        fc.pre(edited !== receipt);
        expect((await verify(edited, enrolment)).valid).toBe(false);
      }),
      200,
    );
  });

  test('nor a change to any one claim', async () => {
    const [header, , signature] = receipt.split('.');
    const claims = claimsOf(receipt);
    const others = { method: method === 'pin' ? 'device' : 'pin', action: 'refund' };
    for (const [name, value] of Object.entries<string | number>(claims)) {
      const changed =
        others[name] ?? (typeof value === 'number' ? value + 1 : 'a'.repeat(value.length));
      const edited = [header, encode({ ...claims, [name]: changed }), signature].join('.');
      expect([name, (await verify(edited, enrolment)).valid]).toEqual([name, false]);
    }
  });

  test('nor any other details', async () => {
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.constantFrom(...Object.entries(DETAILS).flat()),
    );
    const respelt = fc.constantFrom(DETAILS.Payee.normalize('NFD'), `${DETAILS.Payee} `);
    const other = fc.oneof(
      fc.dictionary(text, text),
      fc.tuple(text, text).map(([label, value]) => ({ ...DETAILS, [label]: value })),
      respelt.map((Payee) => ({ ...DETAILS, Payee })),
    );
    await check(
      fc.asyncProperty(other, async (details) => {
        fc.pre(canonical(details) !== canonical(DETAILS));
        expect((await verify(receipt, enrolment, { details })).reason).toBe('wrong-details');
      }),
      100,
    );
    const reordered = Object.fromEntries(Object.entries(DETAILS).reverse());
    expect((await verify(receipt, enrolment, { details: reordered })).valid).toBe(true);
  });

  test('nor any other challenge', async () => {
    const other = fc.oneof(
      fc.jsonValue(),
      fc.string().map((end) => CHALLENGE + end),
    );
    await check(
      fc.asyncProperty(other, async (challenge) => {
        fc.pre(challenge !== CHALLENGE);
        expect((await verify(receipt, enrolment, { challenge })).reason).toBe('wrong-challenge');
      }),
      100,
    );
  });

  test("nor another install's key, or the credential under the other method", async () => {
    const relabelled = [
      { ...enrolment.credentials[0], method: method === 'pin' ? 'device' : 'pin' },
    ];
    const reasonWith = async (changes) => (await verify(receipt, enrolment, changes)).reason;
    expect(await reasonWith({ publicKey: keyPair().publicKey })).toBe('bad-signature');
    expect(await reasonWith({ credentials: relabelled })).toBe('unknown-credential');
    expect(await reasonWith({ credentials: [] })).toBe('unknown-credential');
  });

  test('neither kind of receipt passes for the other', async () => {
    const { publicKey } = enrolment;
    const { result } = await ask(phone, { challenge: CHALLENGE });
    await prove(phone);
    const weak = (await result).receipt;
    const plainly = (text) => verifyReceipt(text, { publicKey, challenge: CHALLENGE });
    expect((await plainly(weak)).valid).toBe(true);
    expect([(await verify(weak, enrolment)).reason, (await plainly(receipt)).reason]).toEqual([
      'wrong-kind',
      'wrong-kind',
    ]);
  });

  test.each([
    [{ credentials: undefined }, 'credentials must be'],
    [{ details: undefined }, 'details must be'],
    [{ details: undefined, credentials: undefined }, 'details must be'],
    [{ details: { Amount: 120 } }, 'details must be'],
    [{ credentials: [{ method: 'pin', publicKey: 'none' }] }, 'credentials must be'],
  ])('a look-up that gives %p is an error, and no verdict', async (changes, message) => {
    await expect(verify(receipt, enrolment, changes)).rejects.toThrow(message);
  });
});

test("the protected item's key, derived as specified, is the one that signs", async () => {
  const phone = await payer('device');
  const [{ publicKey }] = await phone.lock.events({ types: ['DeviceKeyRegistered'] });
  const key = receiptKeyOf(Object.values(phone.device.protectedItems())[0], publicKey);
  const receipt = await pay(phone);
  expect(signedWith(key, claimsOf(receipt))).toBe(receipt);
});

describe('in an app that is unlocked', () => {
  async function hooked(method, call, forgery) {
    const phone = await payer(method);
    const taps = tapPorts(phone);
    await prove(await phone.relaunch());
    taps.replace(call, forgery);
    return { phone, taps, enrolment: await phone.lock.enrolment() };
  }

  test.each([
    ['pin', 'pinHasher.verify', async () => true],
    ['pin', 'pinHasher.deriveKey', async (_, __, recipe) => ({ key: new Uint8Array(32), recipe })],
    ['device', 'systemAuth.authenticate', async () => 'success'],
    ['device', 'protectedStore.create', async () => 'success'],
    ['device', 'protectedStore.read', async () => ({ outcome: 'success', value: 'ab'.repeat(32) })],
    ['device', 'protectedStore.read', async () => ({ outcome: 'success', value: 'yes' })],
  ])('under %s, a forged %s earns no receipt', async (method, call, forgery) => {
    const { phone } = await hooked(method, call, forgery);
    const { result } = await ask(phone);
    await (method === 'pin' ? phone.lock.submitPin(WRONG) : phone.lock.authenticate());
    await phone.answer('cancel');
    await phone.lock.cancel();
    expect(await result).toStrictEqual({ proved: false, outcome: expect.any(String) });
  });

  test('a forged prompt can switch to the device, whose receipts no server has reason to trust', async () => {
    let planted;
    const { phone, taps, enrolment } = await hooked(
      'pin',
      'protectedStore.create',
      async (_, __, value) => ((planted = value), 'success'),
    );
    taps.replace('protectedStore.read', async () => ({ outcome: 'success', value: planted }));
    await phone.lock.switchToDevice();
    const receipt = await pay(await phone.settle());
    expect((await verify(receipt, enrolment)).reason).toBe('unknown-credential');
  });
});
