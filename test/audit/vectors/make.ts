// Writes the vectors that index.json lists: npx tsx test/audit/vectors/make.ts
import { hash, sign } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { canonical, excerptOf, forge, keyPair, rehashed } from '../support/forge';
import * as h from '../support/histories';

const challengeHash = hash('sha256', 'pay 20.00 to 42');
const stepUp = [
  [h.event('StepUpRequested', { action: 'payment', challengeHash })],
  [h.started(1, 'step-up')],
  [h.verified('step-up'), h.event('StepUpEnded', { outcome: 'proved' })],
];
const v = 2;
const intact = forge([...h.withPin(), ...stepUp], { v, header: { nonce: 'n1' } });
const values = intact
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line));
const textOf = (lines) => lines.map((line) => `${canonical(line)}\n`).join('');

const rechained = values.with(7, { ...values[7], action: 'refund' });
for (let seq = 7; seq <= 10; seq++)
  rechained[seq] = rehashed(rechained[seq], { prev: rechained[seq - 1].hash });

const [{ logId }, { seq, hash: recordHash, at }] = [values[0], values[10]];
const claims = {
  v: 1,
  logId,
  seq,
  recordHash,
  method: 'pin',
  action: 'payment',
  at,
  iat: at / 1000,
  challengeHash,
};
const encode = (part) => Buffer.from(canonical(part)).toString('base64url');
const signed = (payload) =>
  `${encode({ alg: 'EdDSA', kid: payload.receiptKey ?? logId, typ: 'applock-receipt+jwt' })}.${encode(payload)}`;
const signature = sign(null, Buffer.from(signed(claims)), keyPair().secret).toString('base64url');
// The last character of a signature has four spare bits.
const respelt = signature.slice(0, -1) + String.fromCharCode(signature.charCodeAt(85) + 1);

const credential = keyPair('33'.repeat(32));
const details = { Amount: '20.00 €', Payee: 'Zoë' };
const receiptKey = credential.publicKey;
const paid = forge(
  [
    ...h.atSetup({ vault: true }),
    [h.reserved()],
    [{ ...h.registered(), publicKey: 'ef'.repeat(32), receiptKey }, h.selected('pin')],
    [{ ...stepUp[0][0], details: true }],
    stepUp[1],
    [{ ...stepUp[2][0], receiptKey }, stepUp[2][1]],
  ],
  { v: 3 },
);
const grant = JSON.parse(paid.trimEnd().split('\n').at(-2));
const hashOf = (value) => hash('sha256', canonical(value));
const payment = {
  ...claims,
  ...{ v: 3, seq: grant.seq, recordHash: grant.hash, at: grant.at, iat: grant.at / 1000 },
  ...{ detailsHash: hashOf(details), installKey: keyPair().publicKey, receiptKey },
};
const dearer = { ...payment, detailsHash: hashOf({ ...details, Amount: '2000.00 €' }) };
const signedBy = ({ secret }, payload, shown = payload) =>
  `${signed(shown)}.${sign(null, Buffer.from(signed(payload)), secret).toString('base64url')}`;

const FILES = {
  'key.txt': `${keyPair().publicKey}\n`,
  'format-1.jsonl': forge(h.withPin()),
  'format-2.jsonl': intact,
  'edited.jsonl': intact.replace('"payment"', '"refund"'),
  'removed.jsonl': textOf(values.toSpliced(8, 1)),
  'rechained.jsonl': textOf(rechained),
  'new-nonce.jsonl': intact.replace('"n1"', '"n2"'),
  'cut.jsonl': textOf(values.slice(0, -1)),
  'stray.jsonl': textOf([...values, values[7]]),
  'other-key.jsonl': forge(h.withPin(), { v, key: keyPair('22'.repeat(32)) }),
  'no-proof.jsonl': forge([...h.atPinPad(), [h.unlocked('pin')]], { v }),
  'false-pruning.jsonl': excerptOf(intact, 7, 10, { v, header: { prunedThrough: 6 } }),
  'fork.jsonl': forge(h.atPinPad(), { v }),
  'receipt.txt': `${signed(claims)}.${signature}`,
  'receipt-edited.txt': `${signed({ ...claims, method: 'device' })}.${signature}`,
  'receipt-respelt.txt': `${signed(claims)}.${respelt}`,
  'payment.json': `${JSON.stringify({ details, credentials: [{ method: 'pin', publicKey: receiptKey }] }, null, 2)}\n`,
  'payment.jsonl': paid,
  'payment.txt': signedBy(credential, payment),
  'payment-edited.txt': signedBy(credential, dearer, payment),
  'payment-other-details.txt': signedBy(credential, dearer),
  'payment-other-key.txt': signedBy(keyPair(), { ...payment, receiptKey: keyPair().publicKey }),
  'payment-version-1.txt': signedBy(keyPair(), claims),
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(__dirname, name), text);
