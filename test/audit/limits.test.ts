import { gzipSync } from 'node:zlib';
import { verifyAudit } from 'applock-kit/audit';
import { applock, scratchFolder } from './support/command';
import { install, keyList } from './support/fleet';
import { forge } from './support/forge';
import { unlocks } from './support/histories';
import { linesOf, valuesOf } from './support/logs';

const file = scratchFolder();
const [one, other, honest] = ['one', 'other', 'honest'].map(install);
const TWO_INSTALLS = one.log(unlocks(1)) + linesOf(other.log(unlocks(1)))[0] + '\n';
const [HEADER, RECORD] = linesOf(one.log(unlocks(1)));

/** Gzip files run together are one, so two gigabytes are packed by packing a megabyte. */
function bomb(opening, filler) {
  const megabyte = gzipSync(filler.repeat(2 ** 20 / filler.length));
  return Buffer.concat([gzipSync(opening), ...Array(2_000).fill(megabyte)]);
}

test.each([
  ['blank lines', '\n'],
  ['records', `${RECORD}\n`],
  ['headers', `${HEADER}\n`],
  ['junk', 'x\n'],
])('gzip of endless %s is refused early, and the fleet is still judged', async (name, filler) => {
  const packed = bomb(TWO_INSTALLS, filler);
  let taken = 0;
  function* open() {
    for (taken = 0; taken < packed.length; taken += 4_096)
      yield packed.subarray(taken, taken + 4_096);
  }
  await expect(verifyAudit({ open })).rejects.toMatchObject({
    code: 'not-a-log',
    message: expect.stringMatching(/unpacks to more than|too short|no signature/),
  });
  expect(taken).toBeLessThan(packed.length / 5);

  file(`${name}/bomb.gz`, packed);
  file(`${name}/honest.jsonl`, honest.log(unlocks(1)));
  const keys = file('keys.csv', keyList([honest]));
  const { code, stdout } = await applock(['fleet', file(name), '--keys', keys, '--json']);
  expect([code, JSON.parse(stdout).map(({ verdict }) => verdict)]).toEqual([
    2,
    ['unreadable', 'intact'],
  ]);
});

test("a mail's attachments share one limit", async () => {
  const attachment = `--b\nContent-Transfer-Encoding: base64\n\n${gzipSync(`${HEADER}\n${'\n'.repeat(2 ** 22)}`).toString('base64')}\n`;
  const mail = `Content-Type: multipart/mixed; boundary=b\n\n${attachment.repeat(20)}--b--\n`;
  await expect(verifyAudit(mail)).rejects.toThrow('unpacks to more than 25 times its size');
});

test('one export that is packed many times over is refused, long before its size would be', async () => {
  const packed = gzipSync(one.log([]).repeat(5_000));
  await expect(verifyAudit(packed)).rejects.toThrow('more signatures than a file of its size');
});

test('blank lines inside an export are limited as other packaging is', async () => {
  await expect(verifyAudit(`${HEADER}\n${'\n'.repeat(2 ** 24 + 1)}`)).rejects.toThrow(
    'no part of an export',
  );
});

test('a long honest log verifies, packed as tightly as gzip can', async () => {
  const indented = JSON.stringify(valuesOf(forge(unlocks(6_000))), null, 8);
  expect(indented.length).toBeGreaterThan(2 ** 23);
  const verdict = await verifyAudit(gzipSync(indented, { level: 9 }));
  expect(verdict).toMatchObject({ intact: true, records: 24_006 });
});
