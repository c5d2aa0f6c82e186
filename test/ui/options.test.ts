import { mount, PIN } from './mount';
import { arabic } from '../../examples/simulator/host/arabic';

async function withBackupPin(options = {}, props = {}) {
  const ui = await mount({ options: { backupPin: true, ...options }, props });
  await ui.signIn();
  await ui.run(() => ui.lock.chooseMethod('device'));
  await ui.run(() => ui.device.answerPrompt('match'));
  return ui;
}

test('a backup PIN is announced, created, changed from the settings and offered', async () => {
  const ui = await mount({ options: { backupPin: true } });
  await ui.signIn();
  expect(ui.texts()).toContain('If you choose Face ID, you also create an in-app PIN as a backup.');
  await ui.tap('Use Face ID');
  await ui.run(() => ui.device.answerPrompt('match'));
  expect(ui.texts()).toContain('Create a backup PIN');
  await ui.tap(...PIN, ...PIN, 'Change in-app PIN', ...PIN, ...'6052', ...'6052');
  expect(ui.texts()).toContain('You unlock the app with Face ID. Your in-app PIN is the backup.');
  await ui.run(ui.lock.lockNow);
  await ui.tap('Use in-app PIN', 'Cancel', 'Use in-app PIN', ...'6052');
  expect(ui.lock.getSnapshot().screen).toBe('app');
});

describe.each(['iphone', 'android'] as const)('under current biometrics on an %s', (model) => {
  test.each([{}, { enrolled: false }, { passcode: false }, { sensor: 'none' as const }])(
    'Unlock Setup on %j promises no passcode',
    async (facts) => {
      const ui = await mount({ hardware: { model, ...facts }, options: { biometrics: 'current' } });
      await ui.signIn();
      for (const locale of ['en', 'es']) {
        await ui.give({ locale });
        expect(ui.buttons()).toHaveLength(3);
        expect(ui.texts().join()).not.toMatch(/passcode|screen lock|código|bloqueo de pantalla/i);
      }
    },
  );
});

test.each([
  [true, 'Enter your in-app PIN to continue.'],
  [false, 'Sign in again to continue.'],
])('after a new face, with backupPin %s, the alert ends “%s”', async (backupPin, wayOn) => {
  const ui = await withBackupPin({ biometrics: 'current', backupPin });
  if (backupPin) await ui.tap(...PIN, ...PIN);
  await ui.run(ui.device.background);
  ui.device.changeEnrolment();
  await ui.run(ui.device.foreground);
  expect(ui.texts()).toContain('Your biometrics have changed');
  expect(ui.texts().join()).toContain(wayOn);
});

test('a host’s language without the optional strings goes as far as it can', async () => {
  const ui = await withBackupPin({}, { strings: arabic });
  expect(ui.texts()).toContain(arabic.createPinTitle);
  expect(ui.texts().join()).not.toMatch(/[a-z]/i);
  await ui.give({ strings: { ...arabic, backupPinTitle: 'Spare' } });
  expect(ui.texts()).toContain('Spare');
});
