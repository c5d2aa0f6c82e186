import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { verifyAudit, verifyReceipt } from 'applock-kit/audit';

const read = (name) => readFileSync(join(__dirname, 'vectors', name), 'utf8');
const SPECIFICATION = readFileSync(join(__dirname, '../../docs/audit-format.md'), 'utf8');
const SECTION = SPECIFICATION.slice(SPECIFICATION.indexOf('## Test vectors'));
const [, challenge] = /challenge\s+is\s+`([^`]+)`/.exec(SECTION);
const publicKey = read('key.txt');

/** The items of its list: the files, and the result. */
const VECTORS = SECTION.split('\n')
  .filter((line) => line.startsWith('- `'))
  .map((line) => /^- ([^(:]+).*: (.+)$/.exec(line))
  .map(([, files, result]) => [files.match(/[\w-]+\.\w+/g), result.trim().replaceAll('`', '')]);

async function resultOf(files) {
  if (files[0].endsWith('.txt')) {
    const payment = files[0].startsWith('payment') && JSON.parse(read('payment.json'));
    const { reason = 'Valid' } = await verifyReceipt(read(files[0]), {
      publicKey,
      challenge,
      ...payment,
    });
    return reason;
  }
  const { problem } = await verifyAudit(files.map(read), { publicKey });
  return problem ? problem.cause + (problem.seq === null ? '' : ` at ${problem.seq}`) : 'Intact';
}

test.each(VECTORS)('%j gives what the specification says: %s', async (files, result) => {
  expect(await resultOf(files)).toBe(result);
});

test('the specification lists every vector', () => {
  const listed = new Set([
    'key.txt',
    'payment.json',
    'make.ts',
    ...VECTORS.flatMap(([files]) => files),
  ]);
  expect([...listed].sort()).toEqual(readdirSync(join(__dirname, 'vectors')).sort());
});
