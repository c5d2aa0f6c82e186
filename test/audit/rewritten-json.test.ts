import { createPublicKey, generateKeyPairSync } from 'node:crypto';
import fc from 'fast-check';
import { splitByLog, verifyAudit } from 'applock-kit/audit';
import { forge, keyPair } from './support/forge';
import { unlocks } from './support/histories';
import { entriesOf, textOf, valuesOf } from './support/logs';

const context = { customer: "AT&T <x> 'y' a+b", model: 'Zoë’s "phone" 😀\u2028\u007f \\u0041' };
const LOG = forge(unlocks(2), { v: 2, header: { context, nonce: 'ab+c/d==' } });

const hexOf = (unit) => unit.charCodeAt(0).toString(16).padStart(4, '0');
const lower = (unit) => `\\u${hexOf(unit)}`;
const upper = (unit) => `\\u${hexOf(unit).toUpperCase()}`;
const inner = (text) => JSON.stringify(text).slice(1, -1);

function write(value, style) {
  const { string = inner, number = String } = style;
  if (typeof value === 'string') return `"${string(value)}"`;
  if (typeof value === 'number') return number(value);
  if (Array.isArray(value)) return `[${value.map((each) => write(each, style))}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  return `{${Object.entries(value).map((pair) => pair.map((each) => write(each, style)).join(':'))}}`;
}
const rewritten = (text, style) => textOf(valuesOf(text).map((value) => write(value, style)));

describe.each(
  Object.entries({
    Go: { string: (text) => inner(text).replace(/[<>&\u2028\u2029]/g, lower) },
    PHP: {
      string: (text) =>
        inner(text)
          .replaceAll('/', '\\/')
          .replace(/[^ -\x7f]/g, lower),
    },
    '.NET': {
      string: (text) =>
        text.replace(/[^ -~]|[<>&'+"\\]/g, (unit) =>
          /[\\\n]/.test(unit) ? inner(unit) : upper(unit),
        ),
    },
    'a writer of floats': { number: (value) => value.toFixed(1) },
    'a writer of exponents': { number: (value) => value.toExponential().toUpperCase() },
  }),
)('JSON that %s has written again', (_, style) => {
  test('gives the same verdict and entries, alone or as a string in a payload', async () => {
    const text = rewritten(LOG, style);
    expect(text).not.toBe(LOG);
    expect(await verifyAudit(text)).toEqual(await verifyAudit(LOG));
    expect(await entriesOf(text)).toEqual(await entriesOf(LOG));
    expect(await verifyAudit(write({ log: text }, style))).toMatchObject({ intact: true, context });
  });

  test('hides no edit, and no repeated key', async () => {
    const edited = await verifyAudit(rewritten(LOG.replace('AT&T', 'AT>T'), style));
    expect(edited.problem.cause).toBe('bad-signature');
    const repeated = await verifyAudit(
      rewritten(LOG, style).replace('"nonce"', '"nonce":"x","nonce"'),
    );
    expect(repeated.problem.message).toContain('a key appears twice');
  });
});

test('any character of a header but its opening may be escaped, and it still names its install', async () => {
  const [header, ...rest] = LOG.split('\n');
  const other = forge(unlocks(1), { logId: 'cd'.repeat(16) });
  await fc.assert(
    fc.asyncProperty(fc.infiniteStream(fc.boolean()), async (coins) => {
      const spelt = (unit) => (coins.next().value ? upper(unit) : inner(unit));
      const string = (text) => (/^(after|hash)$/.test(text) ? text : text.replace(/[^]/g, spelt));
      const text = [write(JSON.parse(header), { string }), ...rest].join('\n');
      expect((await verifyAudit(text)).intact).toBe(true);
      expect(await splitByLog([text, other, LOG])).toEqual([[text, LOG], [other]]);
    }),
    { seed: 5, numRuns: 30 },
  );
});

test.each(['1.0000000000000000001', '0.99999999999999999999', '10000000000000000001e-19'])(
  'a number that only rounds to the signed one fails: %s',
  async (number) => {
    const { problem } = await verifyAudit(LOG.replace('"firstSeq":1', `"firstSeq":${number}`));
    expect(problem.message).toContain('more digits');
  },
);

describe('a key', () => {
  const { publicKey: hex, secret } = keyPair();
  const jwk = createPublicKey(secret).export({ format: 'jwk' });
  const pem = createPublicKey(secret).export({ format: 'pem', type: 'spki' });

  test.each([
    JSON.stringify(jwk),
    JSON.stringify({ kid: 'a', use: 'sig', ...jwk }, null, 2),
    JSON.stringify({ keys: [jwk] }),
    JSON.stringify(JSON.stringify(jwk)),
    JSON.stringify(pem).replaceAll('/', '\\/'),
    `"${hex}"\n`,
    `'${hex}'`,
    `“${hex}”`,
  ])('may be a JWK, or in quotes: %j', async (publicKey) => {
    expect((await verifyAudit(LOG, { publicKey })).signerChecked).toBe(true);
  });

  test.each([
    ['private', secret.export({ format: 'jwk' })],
    ['of another curve', generateKeyPairSync('x25519').publicKey.export({ format: 'jwk' })],
    ['one of two', { keys: [jwk, jwk] }],
    ['short', { ...jwk, x: jwk.x.slice(1) }],
  ])('as a JWK that is %s is refused, and not repeated', async (_, key) => {
    const error = await verifyAudit(LOG, { publicKey: JSON.stringify(key) }).catch((each) => each);
    expect(error.message).toContain('PEM or JWK');
    expect(error.message).not.toContain(secret.export({ format: 'jwk' }).d);
  });
});
