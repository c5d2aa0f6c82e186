// A vault as format 2 left it: one secret under a symmetric key, and no key pair.
import { withFixture } from '../support/restored';
import { items, token, unlock } from './support';

const OK = { ok: true };
const OLD = { ok: true, value: 'a token that opens nothing' };
const NONE = { ok: true, value: null };
const [KEYS, INDEX, OLD_PART] = ['keys', 'index', '1.0'].map((name) => `applock.vault.${name}`);

const lockedPhone = async () => (await withFixture('v2/whole')).start();
const openPhone = async () => unlock(await lockedPhone());
const reopened = async (phone) => unlock(await phone.relaunch());
const stored = (phone, item) => JSON.parse(phone.device.keychain()[item]);
const edit = (phone, item, changes) =>
  phone.device.ports.secrets.set(item, JSON.stringify({ ...stored(phone, item), ...changes }));

async function addSecrets({ lock }, count) {
  for (let n = 0; n < count; n++) expect(await lock.vault.set(`secret ${n}`, 'x')).toEqual(OK);
}

test('reading it changes nothing in it', async () => {
  const phone = await lockedPhone();
  const vaultItems = () => [KEYS, INDEX, OLD_PART].map((item) => phone.device.keychain()[item]);
  const before = vaultItems();
  await unlock(phone);
  expect([await token(phone), await phone.lock.vault.get('other')]).toEqual([OLD, NONE]);
  expect(vaultItems()).toEqual(before);
});

describe.each([
  ['open', openPhone],
  ['locked', lockedPhone],
])('with the app %s', (_, start) => {
  test('the first write gives it a key pair, and both secrets open', async () => {
    const phone = await start();
    const write = (name) => phone.recording(() => phone.lock.vault.set(name, 'new'));
    expect(await write('other')).toEqual([
      { type: 'VaultUpgraded', publicKey: expect.any(String) },
    ]);
    expect(await write('third')).toEqual([]);
    expect(stored(phone, KEYS)).toMatchObject({ v: 1, upgrade: { sender: expect.any(String) } });
    expect(stored(phone, KEYS).upgrade.interim).toBeUndefined();

    const both = async () => [await token(phone), (await phone.lock.vault.get('other')).value];
    if (phone.view.screen !== 'app') await unlock(phone);
    expect(await both()).toEqual([OLD, 'new']);
    await reopened(phone);
    expect(await both()).toEqual([OLD, 'new']);
  });

  test('the old secret can be replaced, and does not come back when that is deleted', async () => {
    const phone = await start();
    expect(await phone.lock.vault.set('token', 'new')).toEqual(OK);
    expect((await token(await reopened(phone))).value).toBe('new');
    await phone.lock.lockNow();
    expect(await phone.lock.vault.delete('token')).toEqual(OK);
    expect(await token(await reopened(phone))).toEqual(NONE);
  });

  test('the old secret can be deleted', async () => {
    const phone = await start();
    expect(await phone.lock.vault.delete('token')).toEqual(OK);
    expect(await token(await reopened(phone))).toEqual(NONE);
  });

  test('a sign-out erases the old secret with the new', async () => {
    const phone = await start();
    await phone.lock.vault.set('other', 'new');
    await phone.lock.signOut();
    expect(items(phone)).toEqual(['applock.anchor']);
  });
});

test('an open app erases the old ciphertext as it replaces the secret', async () => {
  const phone = await openPhone();
  await phone.lock.vault.set('token', 'new');
  expect(items(phone)).not.toContain(OLD_PART);
});

test('a part that a kill left loose is erased by the next write', async () => {
  const phone = await withFixture('v2/whole');
  await phone.device.ports.secrets.set('applock.vault.9.0', 'left over');
  await edit(phone, INDEX, { loose: [9, 1] });
  await (await phone.start()).lock.vault.set('other', 'new');
  expect(items(phone)).not.toContain('applock.vault.9.0');
  expect(await token(await unlock(phone))).toEqual(OLD);
});

describe('its limit of 32 secrets', () => {
  const FULL = { ok: false, reason: 'too-large' };

  test('counts the old one in an open app, which can still replace or delete', async () => {
    const phone = await openPhone();
    await addSecrets(phone, 31);
    expect(await phone.lock.vault.set('one more', 'x')).toMatchObject(FULL);
    expect(await phone.lock.vault.delete('never set')).toEqual(OK);
    expect(await phone.lock.vault.set('token', 'new')).toEqual(OK);
  });

  test('cannot count it while locked, when even a delete needs a place', async () => {
    const phone = await lockedPhone();
    await addSecrets(phone, 32);
    expect(await phone.lock.vault.delete('token')).toMatchObject(FULL);
    await unlock(phone);
    expect(await phone.lock.vault.delete('token')).toEqual(OK);
  });
});

describe('damage', () => {
  test.each(['AAAA'.repeat(20), 'not base64!'])('to the old secret is named: %s', async (text) => {
    const phone = await openPhone();
    await phone.device.ports.secrets.set(OLD_PART, text);
    expect(await token(phone)).toMatchObject({ ok: false, reason: 'damaged' });
  });

  function expectLost({ view }) {
    expect(view).toMatchObject({ screen: 'sign-in', alert: { kind: 'key-missing' } });
  }

  test('to its key is found by a write while locked, which makes no new vault of it', async () => {
    // Under the prompt the app is not active, and an item that seems missing is not believed.
    const phone = await (await lockedPhone()).answer('cancel');
    await phone.device.ports.secrets.delete(KEYS);
    expect((await phone.lock.vault.set('token', 'new')).ok).toBe(false);
    expectLost(await phone.settle());
    expect(await phone.types()).not.toContain('VaultUpgraded');
  });

  test.each([
    ['the new key', { upgrade: undefined }],
    ['the old key', { copies: undefined }],
    ["the old key's copies", { copies: {} }],
  ])('to %s of an upgraded vault ends the session', async (_, changes) => {
    const phone = await lockedPhone();
    await phone.lock.vault.set('other', 'new');
    await edit(phone, KEYS, changes);
    await phone.relaunch();
    expectLost(phone.device.prompt ? await unlock(phone) : phone);
  });
});
