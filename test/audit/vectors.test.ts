import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { verifyAudit, verifyReceipt } from 'applock-kit/audit';

const read = (name) => readFileSync(join(__dirname, 'vectors', name), 'utf8');
const { challenge, vectors } = JSON.parse(read('index.json'));
const publicKey = read('key.txt');

async function resultOf(files) {
  if (files[0].endsWith('.txt')) {
    const payment = files[0].startsWith('payment') && JSON.parse(read('payment.json'));
    const { reason = 'valid' } = await verifyReceipt(read(files[0]), {
      publicKey,
      challenge,
      ...payment,
    });
    return { result: reason };
  }
  const { problem } = await verifyAudit(files.map(read), { publicKey });
  return { result: problem?.cause ?? 'intact', seq: problem?.seq ?? undefined };
}

test.each(vectors)('$files gives what the index says: $result', async ({ files, result, seq }) => {
  expect(await resultOf(files)).toEqual({ result, seq });
});

test('the index lists every vector', () => {
  const others = ['index.json', 'key.txt', 'payment.json', 'make.ts'];
  const listed = new Set([...others, ...vectors.flatMap(({ files }) => files)]);
  expect([...listed].sort()).toEqual(readdirSync(join(__dirname, 'vectors')).sort());
});
