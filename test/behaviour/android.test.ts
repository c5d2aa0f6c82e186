import { lockedWith, MINUTE, using } from '../support/phone';

describe.each([false, true])('on Android, where the prompt pauses the app: %s', (promptPauses) => {
  const setup = { device: { model: 'android', promptPauses } };

  test('the prompt sets up, unlocks and steps up, and is no departure', async () => {
    const phone = await lockedWith('device', setup);
    expect(phone.device.appState).toBe(promptPauses ? 'background' : 'active');
    await (await phone.wait(5 * MINUTE)).answer('match');
    const answer = phone.lock.stepUp('Pay');
    await (await phone.settle()).answer('match');
    expect((await answer).proved).toBe(true);
    expect(phone.view).toMatchObject({ covered: false, device: { model: 'android' } });
    expect(await phone.lock.events({ types: ['Locked'] })).toHaveLength(1);
  });

  test('a cancelled prompt does not come back by itself', async () => {
    const phone = await (await lockedWith('device', setup)).answer('cancel');
    expect([phone.view.screen, phone.device.prompt]).toEqual(['device-lock', null]);
  });

  test('leaving during the prompt is a departure after all', async () => {
    const phone = await using('device', setup);
    const answer = phone.lock.stepUp('Pay');
    await (await phone.settle()).trip(2_001);
    expect((await answer).proved).toBe(false);
    expect(phone.view.screen).toBe('device-lock');
    expect(phone.device.prompt).not.toBeNull();
  });

  test('any other pause locks', async () => {
    const phone = await using('device', setup);
    phone.device.resignActive();
    expect(phone.view.screen).toBe('device-lock');
  });
});

test('a prompt that hung and was withdrawn excuses no later pause', async () => {
  const phone = await using('pin', { device: { model: 'android' } });
  phone.device.hang('systemAuth.authenticate');
  await phone.lock.switchToDevice();
  await phone.lock.lockNow();
  await phone.lock.submitPin('4826');
  expect((await phone.trip()).view.screen).toBe('pin-pad');
});
