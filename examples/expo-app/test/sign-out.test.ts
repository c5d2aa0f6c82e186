import { createPhone, type App, type Phone } from './phone';

const CAUSES: Record<string, (app: App, phone: Phone) => Promise<unknown>> = {
  'the button': ({ lock }) => lock.signOut(),
  'a remote wipe': ({ lock }) => lock.signOut({ clearData: true }),
  async 'five wrong PINs'({ lock }) {
    await lock.lockNow();
    for (let miss = 0; miss < 5; miss++) await lock.submitPin('0000');
  },
  async 'the server ending the session'({ lock, api }) {
    await lock.vault.set('tokens', JSON.stringify({ access: 'revoked', refresh: 'revoked' }));
    await expect(api.challengeFor('gym', '€1')).rejects.toThrow('The session has ended.');
  },
  async 'a lost marker'({ lock }, { device, storage }) {
    device.background();
    await lock.settled();
    await storage.delete('account');
    device.foreground();
  },
};

test.each(Object.keys(CAUSES))('a sign-out by %s clears the cache', async (cause) => {
  const phone = createPhone();
  const app = await phone.launch();
  await app.signIn('Ana');
  expect(await app.api.profile()).toBe(await app.api.profile());

  await CAUSES[cause](app, phone);
  await app.lock.settled();
  expect(app.lock.getSnapshot().screen).toBe('sign-in');
  await expect(app.api.profile()).rejects.toThrow();

  await app.lock.dismissAlert();
  await app.signIn('Ben');
  expect(await app.api.profile()).toEqual({ name: 'Ben' });
});
