import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { verifyReceipt } from 'applock-kit/audit';
import { EXPECTED } from '../package/journey.cjs';
import { CHALLENGE, SECRET } from '../package/vault-journey.cjs';
import { root, scratchDirectory } from '../package/workspace.mjs';
import { bundleWithMetro, compileToBytecode, runOnHermes } from './toolchain.mjs';

const scratch = scratchDirectory();
const bundle = await bundleWithMetro(
  join(root, 'test/hermes/entry.mjs'),
  join(scratch, 'bundle.js'),
);
const report = JSON.parse(runOnHermes(compileToBytecode(bundle, join(scratch, 'bundle.hbc'))));
assert.equal(report.error, undefined);

test('the built core runs set-up, unlock and lockout on the Hermes VM', (context) => {
  assert.deepEqual(report.seen, EXPECTED);
  assert.deepEqual([...new Set(report.contracts.map(({ failure }) => failure))], [null]);
  context.diagnostic(`Hermes ${report.engine}`);
});

for (const method of ['pin', 'device']) {
  test(`on Hermes, the method ${method} opens the vault and earns a receipt that Node accepts`, async () => {
    const { whileLocked, value, receipt, publicKey } = report.vault.find(
      (each) => each.method === method,
    );
    assert.deepEqual([whileLocked, value], ['locked', SECRET]);
    const verdict = await verifyReceipt(receipt, { publicKey, challenge: CHALLENGE });
    assert.equal(verdict.valid, true, JSON.stringify(verdict));
  });
}
