import { fresh } from '../../support/phone';
import { START } from '../support/forge';
import { pinUser, putRow, range, recordAt, seqsOf } from '../support/logs';

describe('events()', () => {
  test('gives each event with its number, version and time, and no hash or seal', async () => {
    const { lock } = await pinUser(1);
    expect(await lock.events({ from: 9 })).toStrictEqual([
      { seq: 9, v: 2, at: START + 1000, type: 'PinVerified', purpose: 'unlock' },
      { seq: 10, v: 2, at: START + 1000, type: 'Unlocked', proof: 'pin' },
    ]);
  });

  test.each([
    [undefined, range(1, 18)],
    [{ from: 0, to: 2 }, [1, 2]],
    [{ from: 17 }, [17, 18]],
    [{ from: 19 }, []],
    [{ from: 5, to: 4 }, []],
    [{ from: 4, limit: 2 }, [4, 5]],
    [{ limit: 0 }, []],
    [{ types: ['Unlocked', 'SignedIn'] }, [3, 10, 14, 18]],
    [{ types: ['Unlocked'], limit: 2 }, [10, 14]],
    [{ types: [] }, []],
    [{ since: START + 3000 }, [16, 17, 18]],
    [{ until: START }, range(1, 7)],
    [{ since: START + 2000, until: START + 2000 }, range(12, 15)],
    [{ since: START + 1, until: START + 999 }, []],
  ])('%j', async (query, seqs) => {
    const { lock } = await pinUser(3);
    expect(seqsOf(await lock.events(query))).toEqual(seqs);
  });

  test('pages through a log longer than one read of the store', async () => {
    const { lock } = await pinUser(70);
    const paged = [];
    for (let page; (page = await lock.events({ from: paged.length + 1, limit: 100 })).length;) {
      paged.push(...page);
    }
    expect(seqsOf(paged)).toEqual(range(1, 286));
    expect(await lock.events()).toEqual(paged);
  });

  test.each([
    [{ from: -1 }, 'events: from must be a whole number, 0 or more.'],
    [{ to: 1.5 }, 'events: to must be a whole number, 0 or more.'],
    [{ limit: '3' }, 'events: limit must be a whole number, 0 or more.'],
    [{ types: ['Opened'] }, 'events: types must be a list of event types.'],
    [{ since: new Date() }, 'events: since must be milliseconds since 1970.'],
    [{ until: NaN }, 'events: until must be milliseconds since 1970.'],
    [{ page: 2 }, '"page" is not one of'],
  ])('refuses %j', async (query, message) => {
    await expect((await fresh()).lock.events(query)).rejects.toThrow(message);
  });

  test('shows a damaged row whatever the filter', async () => {
    const phone = await pinUser(1);
    putRow(phone, 4, 'rubbish');
    expect(await phone.lock.events({ types: ['Launched'], since: START + 1 })).toStrictEqual([
      { seq: 4, type: 'Unreadable', unverifiable: true },
    ]);
  });

  test('takes a record stored under another number as damaged', async () => {
    const phone = await pinUser(1);
    putRow(phone, 4, recordAt(phone, 3));
    expect(await phone.types(4)).toContain('Unreadable');
  });

  test('marks what came with a backup, and nothing after it', async () => {
    const phone = await (await pinUser(1)).relaunch('restoreToNewDevice');
    const events = await phone.lock.events();
    expect(seqsOf(events.filter((event) => event.unverifiable))).toEqual(range(1, 10));
    expect(events[10]).toMatchObject({ type: 'Installed', origin: 'restore' });
  });

  test('lists the events while the keychain is locked, vouching for none', async () => {
    const phone = await pinUser(1);
    phone.device.setKeychainLocked(true);
    const events = await phone.lock.events();
    expect(seqsOf(events.filter((event) => event.unverifiable))).toEqual(range(1, 10));
  });
});
