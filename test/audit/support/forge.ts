// Writes well-signed exports of any history. It follows docs/audit-format.md and shares no code
// with the lock, so it also shows that the specification is enough.
import { createHash, createPrivateKey, createPublicKey, hash, sign } from 'node:crypto';

export const ZEROS = '0'.repeat(64);
export const START = Date.UTC(2026, 0, 5, 9);
export const POLICY = {
  maxAttempts: 5,
  awayLimitMs: 300_000,
  gracePeriodMs: 0,
  idleTimeoutMs: null,
  missDelaysMs: [],
  pinLength: 4,
  allowedMethods: ['device', 'pin', 'none'],
  weakPins: 'allow',
};

const PKCS8_ED25519 = '302e020100300506032b657004220420';

let usualKey;

export function keyPair(seed?) {
  if (!seed) return (usualKey ??= keyPair('11'.repeat(32)));
  const der = Buffer.from(PKCS8_ED25519 + seed, 'hex');
  const secret = createPrivateKey({ key: der, format: 'der', type: 'pkcs8' });
  const spki = createPublicKey(secret).export({ format: 'der', type: 'spki' });
  return { secret, publicKey: spki.subarray(-32).toString('hex') };
}

export function canonical(value) {
  const sorted = (_, each) =>
    each?.constructor === Object
      ? Object.fromEntries(Object.entries(each).sort(([one], [other]) => (one < other ? -1 : 1)))
      : each;
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value, sorted).replace(/[\u007f-\uffff]/g, escape);
}

const versioned = (v) => (v === 1 ? { v } : { v, minReader: 2 });

function headerLine({ key = keyPair(), logId = 'ab'.repeat(16), v = 1, header = {} }, after) {
  const origin = { logId, publicKey: key.publicKey, firstSeq: 1, prunedThrough: 0, after };
  return {
    kind: 'header',
    format: 'applock-audit',
    ...versioned(v),
    exportedAt: START,
    ...origin,
    ...header,
  };
}

function signatureLine({ key = keyPair(), v = 1, more = false }, through, digest) {
  const claim = { kind: 'signature', through, more, digest };
  const signature = sign(null, Buffer.from(`applock-audit-v${v}\n${canonical(claim)}`), key.secret);
  return `${canonical({ ...claim, signature: signature.toString('hex') })}\n`;
}

/** An event's own `at`, `batchEnd` or `v` overrides the usual one. `header` adds to the header. */
export function* forgeLines(batches, options: Record<string, unknown> = {}) {
  const { from = 1, v = 1 } = options as never;
  const after = { seq: from - 1, hash: from === 1 ? ZEROS : 'cd'.repeat(32) };
  const digest = createHash('sha256');
  const line = (value) => {
    const text = `${canonical(value)}\n`;
    digest.update(text);
    return text;
  };
  yield line(headerLine(options, after));

  let through = after;
  for (const batch of batches) {
    const shared = { at: START + through.seq * 1000, batchEnd: through.seq + batch.length };
    for (const event of batch) {
      const link = { seq: through.seq + 1, prev: through.hash };
      const content = { ...shared, ...versioned(event.v ?? v), ...event, ...link };
      through = { seq: content.seq, hash: hash('sha256', canonical(content)) };
      const seal = content.seq === content.batchEnd ? 'ef'.repeat(32) : undefined;
      yield line({ ...content, hash: through.hash, seal });
    }
  }
  yield signatureLine(options, through, digest.digest('hex'));
}

/** Records `from` to `to` of a whole export, signed as an export of their own. */
export function excerptOf(text, from, to, options: Record<string, unknown> = {}) {
  const records = text.split('\n').slice(from, to + 1);
  const after = { seq: from - 1, hash: JSON.parse(records[0]).prev };
  const body = `${[canonical(headerLine(options, after)), ...records].join('\n')}\n`;
  const through = { seq: to, hash: JSON.parse(records.at(-1)).hash };
  return body + signatureLine(options, through, hash('sha256', body));
}

export const forge = (batches, options?) => [...forgeLines(batches, options)].join('');

/** The record with `changes` made and its hash worked out again, as anyone can. */
export function rehashed(record, changes = {}) {
  const { hash: old, seal, ...content } = { ...record, ...changes };
  return { ...content, hash: hash('sha256', canonical(content)), seal };
}
