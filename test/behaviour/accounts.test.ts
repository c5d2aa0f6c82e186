import { fresh, MINUTE, PIN, using } from '../support/phone';
import { relaunchTapped } from '../support/taps';
import { peek } from '../support/waiting';

const ADA = { account: 'customer-ada' };
const PRESS = { nativeEvent: {}, target: 7, timeStamp: 1 };

const ENDINGS = [
  ['signOut({ keepMethod })', (phone) => phone.lock.signOut({ keepMethod: true })],
  ['a session gone on return', (phone) => (phone.device.endSession(), phone.trip())],
  ['a session gone at launch', (phone) => (phone.device.endSession(), phone.relaunch())],
] as const;

describe.each(ENDINGS)('after %s', (_, end) => {
  test('the same account keeps its PIN, with every attempt', async () => {
    const phone = await (await (await using('pin', ADA)).trip()).miss(3);
    await end(phone);
    expect((await phone.relaunch()).view).toMatchObject({ screen: 'sign-in', method: 'pin' });
    await phone.signIn(ADA);
    expect(phone.view.screen).toBe('app');
    expect((await phone.trip()).view.pinPad.attemptsLeft).toBe(5);
    expect(await phone.lock.submitPin(PIN)).toEqual({ ok: true });
  });

  test.each([[{ account: 'customer-bob' }], [undefined]])('%j meets Unlock Setup', async (next) => {
    const phone = await using('pin', ADA);
    await end(phone);
    await phone.signIn(next);
    expect([phone.view.screen, phone.pinsInKeychain()]).toEqual(['setup', []]);
  });

  test('a session that named no account keeps nothing', async () => {
    const phone = await using('pin');
    await end(phone);
    expect([phone.view.method, phone.pinsInKeychain()]).toEqual([null, []]);
  });
});

test.each(['device', 'none'])('keepMethod keeps %s on the same terms', async (method) => {
  for (const [next, screen] of [
    [ADA, 'app'],
    [undefined, 'setup'],
  ] as const) {
    const phone = await using(method, ADA);
    await phone.lock.signOut({ keepMethod: true });
    await phone.signIn(next);
    expect(phone.view.screen).toBe(screen);
  }
});

test("an expiry keeps none, but not for another customer's sign-in", async () => {
  for (const [next, screen] of [
    [ADA, 'app'],
    [undefined, 'app'],
    [{ account: 'customer-bob' }, 'setup'],
  ] as const) {
    const phone = await (await using('none', ADA)).trip(6 * MINUTE);
    await phone.signIn(next);
    expect(phone.view.screen).toBe(screen);
  }
});

test('a lockout keeps nothing, and a plain sign-out erases what was kept', async () => {
  const lockedOut = await (await (await using('pin', ADA)).trip()).miss(5);
  expect(lockedOut.view.method).toBeNull();

  const phone = await using('pin', ADA);
  await phone.lock.signOut({ keepMethod: true });
  expect((await phone.lock.signOut({ keepMethod: true })).reason).toBe('wrong-screen');
  expect(await phone.lock.signOut()).toEqual({ ok: true });
  expect(phone.pinsInKeychain()).toEqual([]);
});

test('the account is stored only as a hash that differs between installs', async () => {
  const phones = [await using('pin', ADA), await using('pin', { ...ADA, device: { seed: 1 } })];
  const hashes = [];
  for (const { lock, device } of phones) {
    expect(JSON.stringify([device.backupLog(), device.keychain()])).not.toContain('customer');
    hashes.push((await lock.events({ types: ['SignedIn'] }))[0].account);
  }
  expect(hashes[0]).toMatch(/^[0-9a-f]{64}$/);
  expect(hashes[0]).not.toBe(hashes[1]);
});

test("a return never shows the app before the host's session is checked", async () => {
  const phone = await (await using('none')).leave();
  const covered = [];
  phone.lock.subscribe(() => covered.push(phone.view.screen === 'app' && !phone.view.covered));
  phone.device.endSession();
  await phone.comeBack();
  expect(phone.device.signOuts).toEqual([{ reason: 'host-session-ended', clearData: false }]);
  expect(covered).not.toContain(true);
});

describe('signOut({ clearData })', () => {
  const CLEAR = { reason: 'requested', clearData: true };

  test.each([
    ['signed in', () => using('pin')],
    ['signed out', () => fresh()],
  ])('reaches the host when %s', async (_, arrange) => {
    const phone = await arrange();
    expect(await phone.lock.signOut({ clearData: true })).toEqual({ ok: true });
    expect(phone.device.signOuts).toEqual([CLEAR]);
  });

  test('leaves the alert of a lockout for the user to read', async () => {
    const phone = await (await (await using('pin')).trip()).miss(5);
    await phone.lock.signOut({ clearData: true });
    expect(phone.view.alert).toEqual({ kind: 'too-many-attempts' });
  });

  test('is not lost behind a sign-out that the host is still carrying out', async () => {
    const phone = await using('pin');
    const telling = (await relaunchTapped(phone)).hold('hostSession.signOut');
    void phone.lock.signOut();
    await telling.reached;
    await phone.lock.signOut({ clearData: true });
    telling.release();
    expect((await phone.settle()).device.signOuts.at(-1)).toEqual(CLEAR);
  });

  test('nor while storage is down, nor to a milder sign-out after it', async () => {
    const phone = await using('pin', ADA);
    phone.device.setDiskFull(true);
    await phone.lock.signOut();
    await phone.lock.signOut({ clearData: true });
    expect(phone.device.signOuts.at(-1)).toEqual(CLEAR);
    await phone.lock.signOut({ keepMethod: true });
    phone.device.setDiskFull(false);
    await phone.lock.retry();
    expect([phone.device.signOuts.at(-1), phone.view.method]).toEqual([CLEAR, null]);
  });
});

describe('arguments', () => {
  test('a press event is ignored', async () => {
    const phone = await fresh();
    expect(await phone.signIn(PRESS)).toEqual({ ok: true });
    expect(await phone.lock.exportAudit(PRESS)).toContain('SignedIn');
    expect(await phone.lock.retry().then(phone.lock.exportAudit)).toContain('SignedIn');
    expect(await phone.lock.signOut(PRESS)).toEqual({ ok: true });
  });

  test.each([7, '', null])('the account %j is refused', async (account) => {
    expect(await (await fresh()).signIn({ account })).toMatchObject({
      reason: 'invalid-argument',
      message: 'signedIn: account must be text that is not empty.',
    });
  });

  test('a sign-out with a wrong flag still signs out, and says what was wrong', async () => {
    const onError = jest.fn();
    const phone = await using('pin', { ...ADA, options: { onError } });
    await phone.lock.signOut({ keepMethod: 'yes' });
    expect(phone.view).toMatchObject({ screen: 'sign-in', method: null });
    expect(onError.mock.calls[0][0].message).toBe('signOut: keepMethod must be true or false.');
  });
});

describe('an action held across a sign-in', () => {
  const hold = (phone) => phone.lock.whenUnlocked(() => {}, 'deep-link', { acrossSignIn: true });

  test('waits for the sign-in and Unlock Setup', async () => {
    const phone = await fresh();
    const held = hold(phone);
    await phone.signIn();
    expect(await peek(held)).toBe('pending');
    await phone.choose('none');
    expect(await held).toBe('ran');
  });

  test.each([
    [ADA, 'ran'],
    [{ account: 'customer-bob' }, 'dropped'],
    [undefined, 'dropped'],
  ])('from one account, for a sign-in by %j, is %s', async (next, fate) => {
    const phone = await (await using('pin', ADA)).trip();
    const held = hold(phone);
    await phone.lock.signOut({ keepMethod: true });
    await phone.signIn(next);
    expect(await held).toBe(fate);
  });

  test("is dropped even if another account's sign-in is found only on recovery", async () => {
    const phone = await using('pin', ADA);
    const taps = await relaunchTapped(phone);
    const held = hold(phone);
    await phone.lock.signOut({ keepMethod: true });
    const mend = taps.fail('secrets.set');
    await phone.signIn({ account: 'customer-bob' });
    mend();
    await phone.lock.retry();
    expect([phone.view.screen, await peek(held)]).toEqual(['setup', 'dropped']);
  });

  test('outlasts only one', async () => {
    const phone = await fresh();
    const held = hold(phone);
    await phone.signIn();
    await phone.lock.signOut();
    expect(await held).toBe('dropped');
  });
});
