import type { EventStore } from '../../ports';
import type { ContractCase, Factory } from './contract';
import { expectEqual } from './expectations';
import { casesOver, expectLog, MARK, records, type Check } from './scratch-log';

const CHECKS: Record<string, Check> = {
  'reads as empty at first': (store) => expectLog(store, []),

  async 'appends batches in order'(store) {
    expectEqual('the first append', await store.append(0, records(1, 2)), 'appended');
    expectEqual('the second append', await store.append(2, records(3)), 'appended');
    await expectLog(store, records(1, 2, 3));
  },

  async 'writes nothing when the expected number is behind or ahead'(store) {
    expectEqual('an append ahead of an empty log', await store.append(1, records(2)), 'conflict');
    await store.append(0, records(1, 2));
    expectEqual('an append at 0', await store.append(0, records(3, 4)), 'conflict');
    expectEqual('an append at 1', await store.append(1, records(2, 3)), 'conflict');
    expectEqual('an append at 3', await store.append(3, records(4)), 'conflict');
    await expectLog(store, records(1, 2));
  },

  async 'lets exactly one of several racing appends win'(store) {
    const batches = [records(1, 2), records(3, 4), records(5)];
    const answers = await Promise.all(batches.map((batch) => store.append(0, batch)));
    expectEqual('the answers', [...answers].sort(), ['appended', 'conflict', 'conflict']);
    await expectLog(store, batches[answers.indexOf('appended')] ?? []);
  },

  async 'allows gaps, and orders by number'(store) {
    await store.append(0, records(9, 10));
    await store.append(10, records(2 ** 40));
    await expectLog(store, records(9, 10, 2 ** 40));
    expectEqual('a read from a gap', await store.read(11, 1), records(2 ** 40));
  },

  async 'reads a page from any number'(store) {
    await store.append(0, records(1, 2, 3, 4, 5));
    expectEqual('read(2, 3)', await store.read(2, 3), records(2, 3, 4));
    expectEqual('read(5, 3)', await store.read(5, 3), records(5));
    expectEqual('read(6, 3)', await store.read(6, 3), []);
    expectEqual('read(1, 0)', await store.read(1, 0), []);
  },

  async 'gives every body back unchanged'(store) {
    const bodies = [
      "'); DROP TABLE records; --",
      '{"a": "\\u0000\\n"}',
      'é ٣ 🔒\r\n ',
      'x'.repeat(50_000),
    ];
    const batch = bodies.map((body, index) => ({ seq: index + 1, body: MARK + body }));
    await store.append(0, batch);
    await expectLog(store, batch);
  },

  async 'prunes through a number, repeatably, and goes on appending'(store) {
    await store.append(0, records(1, 2, 3));
    await store.prune(2);
    await store.prune(2);
    expectEqual('an append after pruning', await store.append(3, records(4)), 'appended');
    await expectLog(store, records(3, 4));
  },

  async 'keeps appends and prunes when it is opened again'(store, reopen) {
    await store.append(0, records(1, 2, 3));
    await store.prune(1);
    await expectLog(await reopen(), records(2, 3));
  },
};

/** Each call of `open` must reach the same scratch log. A store that has `close()` is closed. */
export function eventStoreContract(open: Factory<EventStore>): ContractCase[] {
  return casesOver(open, 'eventStore', CHECKS);
}
