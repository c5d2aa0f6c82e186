import { sharedLock } from 'applock-kit/testing';

const hostSession = { isSignedIn: async () => false, signOut: jest.fn(async () => {}) };

test('unlock names what is missing', async () => {
  await expect(sharedLock.unlock()).rejects.toThrow('No lock was created');
  await sharedLock.create({ hostSession }).start();
  await expect(sharedLock.unlock()).rejects.toThrow("at 'sign-in'");
});

test.each(['pin', 'device'] as const)(
  'under %s, a reset keeps only the subscribers',
  async (method) => {
    sharedLock.reset();
    const lock = sharedLock.create({ hostSession }, { vault: true, allowedMethods: [method] });
    const { get, set } = lock.vault;
    const { uploadAudit } = lock;
    const [stays, leaves] = [jest.fn(), jest.fn()];
    lock.subscribe(stays);
    const unsubscribe = lock.subscribe(leaves);

    for (const model of ['iphone', 'ipad'] as const) {
      await lock.start();
      await lock.signedIn();
      await sharedLock.unlock();
      expect(await get('token')).toEqual({ ok: true, value: null });
      await set('token', 'one');
      await lock.lockNow();
      await sharedLock.unlock();
      expect(await get('token')).toEqual({ ok: true, value: 'one' });
      expect((await uploadAudit(jest.fn())).records).toBe((await lock.events()).length);

      await lock.lockNow();
      const waiting = get('token', { wait: true });
      await lock.settled();
      sharedLock.reset({ model });
      expect(await waiting).toMatchObject({ ok: false });
      expect(sharedLock.device.keychain()).toEqual({});
    }

    unsubscribe();
    jest.clearAllMocks();
    await lock.start();
    expect(lock.getSnapshot()).toMatchObject({ screen: 'sign-in', device: { model: 'ipad' } });
    expect(stays).toHaveBeenCalled();
    expect(leaves).not.toHaveBeenCalled();
  },
);
