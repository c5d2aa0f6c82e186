import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from './harness';

const served = (file: string) => JSON.stringify(`/@fs${join(__dirname, '../../src', file)}`);

test('on the web with no lock, the gate shows the sign-in, then the app', async (sim) => {
  await sim.page.evaluate(`(async () => {
    const { createAppLock } = await import(${served('index.ts')});
    const { createExpoPorts } = await import(${served('adapters/web/index.ts')});
    const { hostSession } = simulation.getState().device.ports;
    simulation.update({ lock: createAppLock(createExpoPorts({ hostSession, web: 'no-lock' })) });
  })()`);
  await sim.tap('Sign in');
  await sim.press('Leave', 'Return');
  await sim.tap('Settings');
  await sim.sees('Settings');
  assert.equal(await sim.phone.getByText('Unlock Setup').count(), 0);
  await sim.tap('Sign out');
  await sim.sees('Sample Bank');
});
