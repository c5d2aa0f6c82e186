import { createAppLock } from 'applock-kit';
import { checkInvariants } from 'applock-kit/invariants';
import { fresh, MINUTE, PIN, using } from '../support/phone';
import { relaunchTapped } from '../support/taps';
import { STORIES } from './stories';

describe('a signedIn() from before a sign-out does not undo it', () => {
  async function expectSignedOut(lock, result) {
    await lock.settled();
    expect(result).toMatchObject({ ok: false, reason: 'sign-out-pending' });
    expect(lock.getSnapshot()).toMatchObject({ screen: 'sign-in', contentMounted: false });
  }

  test('at a cold launch', async () => {
    const { device } = await using('none');
    device.kill();
    const lock = createAppLock(device.ports);
    void lock.start();
    await expectSignedOut(lock, await lock.signedIn());
  });

  test('on a late return', async () => {
    const { device, lock } = await (await using('none')).leave();
    device.advance(10 * MINUTE);
    device.foreground();
    await expectSignedOut(lock, await lock.signedIn());
  });

  test('behind signOut()', async () => {
    const { lock } = await using('pin');
    void lock.signOut();
    await expectSignedOut(lock, await lock.signedIn());
  });
});

test('a new PIN that a second instance has written off leaves no verifier behind', async () => {
  const phone = await using('pin');
  const taps = await relaunchTapped(phone);
  const kept = phone.pinsInKeychain();
  await phone.lock.submitPin(PIN);
  await phone.lock.changePin();
  await phone.lock.submitPin(PIN);
  await phone.lock.submitPin('5830');

  const hashing = taps.hold('pinHasher.hash');
  const saving = phone.lock.submitPin('5830');
  await hashing.reached;
  await createAppLock(phone.device.ports).start();
  hashing.release();

  expect(await saving).toMatchObject({ ok: false, reason: 'unavailable' });
  await phone.settle();
  expect(phone.pinsInKeychain()).toEqual(kept);
});

test('no sign-in is accepted while the host is still carrying out an unrecorded sign-out', async () => {
  const phone = await fresh();
  const taps = await relaunchTapped(phone);
  phone.device.setDiskFull(true);
  await phone.signIn();
  const hostCall = taps.hold('hostSession.signOut');
  void phone.lock.signOut();
  await hostCall.reached;
  phone.device.setDiskFull(false);
  await phone.lock.retry();

  expect(phone.view).toMatchObject({ screen: 'sign-in', signOutPending: true });
  expect(await phone.signIn()).toMatchObject({ ok: false, reason: 'sign-out-pending' });
  hostCall.release();
  await phone.settle();
  expect(await phone.signIn()).toEqual({ ok: true });
});

test.each(Object.entries(STORIES))('%s', async (_, story) => {
  await checkInvariants({ stories: [story], sweep: 'off' });
});
