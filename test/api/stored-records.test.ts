import { readFileSync } from 'node:fs';
import { createAppLock } from 'applock-kit';
import { createFakeDevice } from 'applock-kit/testing';
import { canonicalJson } from '../../src/format/canonical';

const records = readFileSync('test/fixtures/v1/whole/export.jsonl', 'utf8')
  .concat(readFileSync('test/fixtures/v1/pruned/export.jsonl', 'utf8'))
  .split('\n')
  .filter((line) => line.includes('"batchEnd"'))
  .map((line) => JSON.parse(line));
const oneOfEachType = [...new Map(records.map((record) => [record.type, record]))];

async function typeRead(record) {
  const device = createFakeDevice();
  device.restoreLog([{ seq: record.seq ?? 1, body: canonicalJson(record) }]);
  return (await createAppLock(device.ports).events())[0].type;
}

test.each(oneOfEachType)('a stored %s must have exactly its fields', async (type, record) => {
  expect(await typeRead(record)).toBe(type);
  expect(await typeRead({ ...record, extra: 1 })).toBe('Unreadable');
  for (const field of Object.keys(record)) {
    expect([field, await typeRead({ ...record, [field]: undefined })]).toEqual([
      field,
      'Unreadable',
    ]);
  }
  expect(await typeRead({ ...record, hash: 'not hex' })).toBe('Unreadable');
});
