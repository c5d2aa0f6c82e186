import { APP_LOCK, createAppLock, createAppLockModule, PORTS, type AppLock } from 'applock-kit';
import { createFakeDevice } from 'applock-kit/testing';
import { Container } from 'inversify';
import { lockedWith, MINUTE, PIN, using } from '../support/phone';
import { relaunchTapped } from '../support/taps';

test("the module loads into a host's own container", async () => {
  const container = new Container();
  container.loadSync(createAppLockModule(createFakeDevice().ports));
  const lock = container.get<AppLock>(APP_LOCK);
  expect(container.get(Symbol.for('applock-kit/AppLock'))).toBe(lock);
  await lock.start();
  expect(lock.getSnapshot().screen).toBe('sign-in');
});

describe('a port that the host rebinds', () => {
  function lockWith(secrets) {
    const container = new Container();
    container.loadSync(createAppLockModule(createFakeDevice().ports));
    container.rebindSync(PORTS.secrets).toConstantValue(secrets);
    return container.get<AppLock>(APP_LOCK);
  }

  test('is the one that the lock uses', async () => {
    const other = createFakeDevice();
    await lockWith(other.ports.secrets).start();
    expect(Object.keys(other.keychain())).toEqual(['applock.anchor']);
  });

  test('is checked and guarded like any other', async () => {
    expect(() => lockWith({})).toThrow('App lock ports: secrets.get must be a function.');
    const lock = lockWith({ ...createFakeDevice().ports.secrets, get: async () => 7 });
    await lock.start();
    expect(lock.getSnapshot().unavailable.cause).toBe('keychain');
  });
});

describe('subscribing', () => {
  test('the snapshot is the same object until it changes', async () => {
    const phone = await using('pin');
    const { getSnapshot, subscribe, cancel } = phone.lock;
    const before = getSnapshot();
    const listener = jest.fn();
    subscribe(listener);
    await cancel();
    expect(getSnapshot()).toBe(before);
    expect(listener).not.toHaveBeenCalled();
  });

  test('each subscription ends by itself, even in the middle of a round', async () => {
    const phone = await using('pin');
    const listener = jest.fn();
    const ends = [phone.lock.subscribe(() => ends[1]())];
    ends.push(phone.lock.subscribe(listener), phone.lock.subscribe(listener));
    phone.device.resignActive();
    expect(listener).toHaveBeenCalledTimes(1);
  });

  test('a listener that throws hurts no one, nor does an onError that throws', async () => {
    const onError = jest.fn(() => {
      throw new Error('reporter');
    });
    const phone = await lockedWith('pin', { options: { onError } });
    const later = jest.fn();
    phone.lock.subscribe(() => {
      throw new Error('listener');
    });
    phone.lock.subscribe(later);
    await phone.lock.submitPin(PIN);
    expect(phone.view.screen).toBe('app');
    expect(later).toHaveBeenCalled();
    expect(onError).toHaveBeenCalledWith(expect.objectContaining({ code: 'internal' }));
  });
});

test('an onError that rejects is no unhandled rejection', async () => {
  const then = jest.fn((_, reject) => reject(new Error('reporter')));
  const phone = await using('pin', { options: { onError: () => ({ then }) } });
  phone.device.setDiskFull(true);
  await phone.leave();
  expect(then).toHaveBeenCalledWith(expect.any(Function), expect.any(Function));
});

describe('stop()', () => {
  test('covers at once, and lets go of the lifecycle and its timers', async () => {
    const phone = await using('pin', { options: { idleTimeoutMs: MINUTE } });
    const taps = await relaunchTapped(phone);
    const cancelled = jest.fn();
    taps.replace('clock.schedule', () => cancelled);
    await phone.lock.submitPin(PIN);
    cancelled.mockClear();

    const stopping = phone.lock.stop();
    expect(phone.view).toMatchObject({ screen: 'starting', covered: true, contentMounted: false });
    expect(await stopping).toEqual({ ok: true });
    expect(cancelled).toHaveBeenCalledTimes(1);
    taps.calls.length = 0;
    await phone.trip(2 * MINUTE);
    expect(taps.calls).toEqual([]);
    expect(phone.view.active).toBe(false);
    expect((await phone.lock.stop()).reason).toBe('not-started');
  });

  test('then start() is a cold launch, since the app was not being watched', async () => {
    const phone = await using('none');
    void phone.lock.stop();
    await phone.lock.start();
    expect(phone.view).toMatchObject({ alert: { kind: 'cold-launch' }, covered: false });
  });

  test('does not lose a sign-out that was asked for first', async () => {
    const phone = await using('pin');
    void phone.lock.signOut();
    await phone.lock.stop();
    expect((await phone.settle()).device.hasSession).toBe(false);
  });

  test('keeps a queued start from prompting', async () => {
    const { device } = await using('device');
    device.kill();
    const lock = createAppLock(device.ports);
    void lock.start();
    await lock.stop();
    expect(device.prompt).toBeNull();
  });

  test('clears a fault', async () => {
    const phone = await using('pin');
    phone.device.setDiskFull(true);
    await phone.trip();
    phone.device.setDiskFull(false);
    const stopping = phone.lock.stop();
    expect(phone.view.unavailable).toBeNull();
    await stopping;
    expect(await phone.lock.start()).toEqual({ ok: true });
  });
});
