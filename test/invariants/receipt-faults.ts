import { ed25519 } from '@noble/curves/ed25519.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { ReceiptKeys } from '../../src/application/credentials/receipt-keys';
import { StepUps } from '../../src/application/effects/step-ups';
import { History } from '../../src/application/history/history';
import * as signer from '../../src/application/storage/signer';
import { Projector } from '../../src/application/view/projector';
import * as format from '../../src/format/receipt';
import {
  ACCEPT,
  call,
  CHALLENGE,
  KILL,
  MATCH,
  PAY,
  RIGHT,
  STEP_UP,
  using,
} from '../../src/invariants/scenario';
import { replace, wrap } from './plant';

const OTHER_KEY = '07'.repeat(32);
const other = (hex: string) => hex.replace(/^./, (digit) => (digit === '0' ? '1' : '0'));

const PLAIN = { steps: [using('pin'), CHALLENGE, RIGHT] };
const PAYMENT = { options: { vault: true }, steps: [using('device'), PAY, ACCEPT, MATCH] };
const NEW_PIN = {
  options: { vault: true },
  steps: [using('pin'), call('changePin'), RIGHT, RIGHT, RIGHT],
};

const CLAIMS = {
  v: (v) => v + 1,
  logId: other,
  seq: (seq) => seq - 1,
  recordHash: other,
  method: (method) => (method === 'pin' ? 'device' : 'pin'),
  action: () => null,
  at: (at) => at + 1,
  iat: (iat) => iat + 1,
  challengeHash: other,
};
const DETAILS_CLAIMS = { detailsHash: other, installKey: other, receiptKey: other };

/** Each is signed properly, and says one thing that is not so. */
const falseClaims = (claims, kind) =>
  Object.entries<(value) => unknown>(claims).map(([claim, falsify]) => ({
    ...kind,
    says: `It should have "${claim}":`,
    plant: () =>
      wrap(signer, 'signReceipt', (real, made, key) =>
        real({ ...made, [claim]: falsify(made[claim]) }, key),
      ),
  }));

const forEitherKind = (kind) => [
  ...falseClaims(CLAIMS, kind),
  ...['alg', 'kid', 'typ'].map((field) => ({
    ...kind,
    says: `It should have "${field}":`,
    plant: () => wrap(format, 'receiptHeader', (real, made) => ({ ...real(made), [field]: 'x' })),
  })),
  {
    ...kind,
    says: 'no other field',
    plant: () => wrap(signer, 'signReceipt', (real, made, key) => real({ ...made, x: 1 }, key)),
  },
  {
    ...kind,
    says: 'The signature is not by',
    plant: () => wrap(signer, 'signReceipt', (real, made) => real(made, OTHER_KEY)),
  },
  {
    ...kind,
    says: 'not a compact JWS',
    plant: () => wrap(signer, 'signReceipt', (real, ...args) => `${real(...args)}==`),
  },
  { ...kind, says: 'There is no receipt', plant: () => replace(signer, 'signReceipt', () => '') },
];

const RECEIPTS = [
  ...[PLAIN, PAYMENT].flatMap(forEitherKind),
  ...falseClaims(DETAILS_CLAIMS, PAYMENT),
  ...[
    [STEP_UP, RIGHT],
    [CHALLENGE, call('cancel')],
  ].map((steps) => ({
    steps: [using('pin'), ...steps],
    says: 'earned none',
    plant: () => wrap(StepUps.prototype, 'finish', (real, outcome) => real(outcome, 'a.b.c')),
  })),
  {
    // Any code in the app could use this key.
    ...PAYMENT,
    says: 'The signature is not by',
    plant: () =>
      wrap(StepUps.prototype, 'signDetails', function (real, waiting, pair) {
        return real(waiting, { ...pair, privateKey: this.journal.anchor.signingKey });
      }),
  },
  {
    // The method is taken from the settings, and not from the proof.
    options: { backupPin: true },
    steps: [using('device'), CHALLENGE, call('usePin'), RIGHT],
    says: 'It should have "method":"pin"',
    plant: () =>
      wrap(StepUps.prototype, 'grantFor', (real, waiting) =>
        real({ ...waiting, provedBy: 'device' }),
      ),
  },
];

const withId = (idOf) => () =>
  wrap(Projector.prototype, 'project', function (real, ...args) {
    const snapshot = real(...args);
    return snapshot.enrolmentId ? { ...snapshot, enrolmentId: idOf(snapshot) } : snapshot;
  });

const listing = (change) => () =>
  wrap(History.prototype, 'enrolment', async (real) => change(await real()));

const ENROLMENTS = [
  { ...NEW_PIN, says: 'its id did not', plant: withId(() => 'always') },
  { ...NEW_PIN, says: 'Its id changed', plant: withId((each) => each.enrolmentId + each.screen) },
  { ...NEW_PIN, says: 'exactly with the vault', plant: withId(() => undefined) },
  { ...NEW_PIN, says: 'should list [pin]', plant: listing((all) => ({ ...all, credentials: [] })) },
  {
    ...NEW_PIN,
    says: "not the install's",
    plant: listing((all) => ({ ...all, logId: other(all.logId) })),
  },
  {
    // The old PIN's key is still listed.
    ...NEW_PIN,
    says: 'not that of the credential in use',
    plant() {
      let first = [];
      listing((all) => {
        if (first.length === 0) first = all.credentials;
        return { ...all, credentials: first };
      })();
    },
  },
  {
    // The key comes from what is public, so it needs no proof.
    options: { vault: true },
    steps: [using('pin'), KILL],
    says: "does not name its credential's key",
    plant: () =>
      replace(ReceiptKeys.prototype, 'derive', async ({ publicKey }) => {
        const privateKey = Buffer.from(publicKey, 'hex');
        return { privateKey, publicKey: bytesToHex(ed25519.getPublicKey(privateKey)) };
      }),
  },
];

export const RECEIPT_FAULTS = [
  ...RECEIPTS.map((fault) => ({ invariant: 'true-receipt', ...fault })),
  ...ENROLMENTS.map((fault) => ({ invariant: 'true-enrolment', ...fault })),
];
