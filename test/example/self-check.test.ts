import { createAppLock } from 'applock-kit';
import { runContracts } from 'applock-kit/testing';
import { createIphone } from '../adapters/native/iphone';
import { expoPorts, launch } from '../adapters/native/launch';

test("the example's self-check passes, and never reaches the real lock's storage", async () => {
  const phone = createIphone({ answers: ['match', 'cancel', 'match'] });
  const lock = createAppLock(expoPorts(phone));
  await lock.start();
  await lock.stop();
  const keychain = JSON.stringify(phone.keychain);
  expect(phone.keychain).not.toEqual([]);
  phone.calls = [];

  const checks = launch(phone, '../../../examples/expo-app/src/checks');
  const results = await runContracts([...checks.silentChecks(), ...checks.promptChecks()]);
  // The person at the phone does as each prompt says.
  phone.answers = {
    length: 1,
    shift: () => (/cancel this/.test(JSON.stringify(phone.prompts.at(-1))) ? 'cancel' : 'match'),
  };
  results.push(...(await runContracts(checks.protectedStoreChecks())));

  expect([...new Set(results.map(({ failure }) => failure))]).toEqual([null]);
  expect(new Set(results.map(({ name }) => name.split(' ')[0])).size).toBe(10);
  expect(JSON.stringify(phone.keychain)).toBe(keychain);
  const opened = phone.calls.filter(([name]) => name === 'sqlite.open').map(([, path]) => path);
  const logs = opened.map((path) => path.replace(/(\.\d+)?\.db$/, ''));
  expect([...new Set(logs)]).toEqual([`${phone.directory}/self-check`]);
});
