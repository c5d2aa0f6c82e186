import { relaunchTapped } from '../support/taps';
import { pause } from '../support/waiting';
import { items, token, unlock, withToken } from './support';

const ADA = { account: 'ada' };
const LONG = 'n'.repeat(2_000);
const vaultItems = ({ device }) =>
  Object.entries<string>(device.keychain()).filter(([name]) => name.startsWith('applock.vault.'));
const parts = (phone) => vaultItems(phone).filter(([name]) => /\.\d+\.\d+$/.test(name));
async function putBack(phone, entries) {
  for (const [name, value] of entries) await phone.device.ports.secrets.set(name, value);
}

describe('a write that lands after its deadline', () => {
  /** Hangs the `nth` write or delete of `act` past its deadline. Null if it makes fewer. */
  async function hanging(nth, act) {
    const phone = await withToken('pin');
    const taps = await relaunchTapped(phone);
    await unlock(phone);
    let [calls, land] = [0, null];
    const mends = ['secrets.set', 'secrets.delete'].map((id) =>
      taps.replace(id, (call) =>
        ++calls === nth ? new Promise((done) => (land = () => done(call()))) : call(),
      ),
    );
    const acting = act(phone.lock.vault);
    await pause();
    phone.device.advance(30_000);
    await acting;
    for (const mend of mends) mend();
    return land && { phone, land };
  }

  const WRITES = {
    set: (vault) => vault.set('token', LONG),
    add: (vault) => vault.set('new', LONG),
    delete: (vault) => vault.delete('token'),
  };
  const LATER: [string, (vault) => Promise<unknown>[], object][] = [
    ['set', (vault) => [vault.set('token', 'later'), vault.set('new', 'too')], ['later', 'too']],
    ['delete', (vault) => [vault.delete('new'), vault.delete('token')], [null, null]],
  ];

  describe.each(Object.keys(WRITES))('of a hung %s', (hung) => {
    test.each(LATER)('never undoes a later %s, even with a kill', async (_, later, expected) => {
      let points = 0;
      for (const killed of [false, true]) {
        for (let nth = 1, story; (story = await hanging(nth, WRITES[hung])); nth++, points++) {
          const { phone, land } = story;
          expect(await Promise.all(later(phone.lock.vault))).toEqual([{ ok: true }, { ok: true }]);
          land();
          await (killed ? unlock(await phone.relaunch()) : pause());
          const reads = await Promise.all(['token', 'new'].map(phone.lock.vault.get));
          expect([nth, reads.map((read) => (read.ok ? read.value : read))]).toEqual([
            nth,
            expected,
          ]);
          await phone.lock.signOut();
          if (!killed) expect(items(phone)).toEqual(['applock.anchor']);
        }
      }
      expect(points).toBeGreaterThan(3);
    });
  });
});

describe('items from elsewhere', () => {
  test("an ended session's do not open in the next, though its method was kept", async () => {
    const phone = await withToken('pin', {}, ADA);
    const ended = vaultItems(phone);
    await phone.lock.signOut({ keepMethod: true });
    await phone.signIn(ADA);
    await putBack(phone, ended);
    const reads = [await token(await unlock(await phone.relaunch()))];
    expect(phone.view.alert).toEqual({ kind: 'key-missing' });

    await phone.signIn(ADA);
    await (await phone.choose('pin')).lock.vault.set('token', 'next');
    await putBack(
      phone,
      ended.filter(([name]) => name === 'applock.vault.1.0'),
    );
    reads.push(await token(phone));
    expect(reads.map(({ reason }) => reason)).toEqual(['locked', 'damaged']);
  });

  test.each([1, 2])('an old ciphertext is refused after %i newer writes', async (writes) => {
    const phone = await withToken('pin');
    const [[, old]] = parts(phone);
    for (let count = 0; count < writes; count++) await phone.lock.vault.set('token', 'newer');
    await putBack(phone, [[parts(phone)[0][0], old]]);
    expect((await token(phone)).reason).toBe('damaged');
  });
});

test.each([
  ['damaged', '{"v":2'],
  ['missing', null],
])('a sign-out leaves no ciphertext, though the index is %s', async (_, text) => {
  for (const end of [(phone) => phone.lock.signOut(), (phone) => phone.relaunch('reinstall')]) {
    const phone = await withToken('pin');
    for (let count = 0; count < 120; count++) await phone.lock.vault.set(`${count % 3}`, LONG);
    const { secrets } = phone.device.ports;
    await (text ? secrets.set('applock.vault.index', text) : secrets.delete('applock.vault.index'));
    await end(phone);
    expect(items(phone)).toEqual(['applock.anchor']);
  }
});
