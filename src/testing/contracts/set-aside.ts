import type { EventStore, StoredRecord } from '../../ports';
import type { ContractCase, Factory } from './contract';
import { expectEqual, expectRejection } from './expectations';
import { casesOver, expectLog, records, type Check } from './scratch-log';

/** What the port itself cannot show or do. Each one given adds a case. */
interface LogControls {
  /** Every log that has been set aside and could be read, in any order. */
  readonly kept?: () => readonly (readonly StoredRecord[])[] | Promise<StoredRecord[][]>;
  /** Corrupts the scratch log. */
  readonly damage?: () => unknown;
}

const textOf = (log: readonly StoredRecord[]) =>
  log.map(({ seq, body }) => `${seq} ${body}`).join('\n');

async function setAside(store: EventStore): Promise<void> {
  if (!store.setAside) throw new Error('Expected the store to have setAside().');
  await store.setAside();
}

/** Each call of `open` must reach the same scratch log. The logs that are set aside stay behind. */
export function setAsideContract(
  open: Factory<EventStore>,
  { kept, damage }: LogControls = {},
): ContractCase[] {
  const checks: Record<string, Check> = {
    async 'leaves the store empty and working, when it is opened again too'(store, reopen) {
      await store.append(0, records(1, 2, 3));
      await setAside(store);
      await expectLog(store, []);
      expectEqual('a late append to the old log', await store.append(3, records(4)), 'conflict');
      expectEqual('the first append', await store.append(0, records(1)), 'appended');
      await expectLog(await reopen(), records(1));
    },

    async 'succeeds on an empty log, and repeatably'(store, reopen) {
      await setAside(store);
      await setAside(store);
      await expectLog(await reopen(), []);
    },
  };
  if (kept) {
    checks['keeps each log whole, and replaces none'] = async (store) => {
      const logs = [records(11, 12), records(21, 22, 23)];
      const copiesOfEach = async () => {
        const found = (await kept()).map(textOf);
        return logs.map((log) => found.filter((text) => text === textOf(log)).length);
      };
      const expected = (await copiesOfEach()).map((count) => count + 1);
      for (const log of logs) {
        await store.append(0, log);
        await setAside(store);
      }
      expectEqual('the copies of each log', await copiesOfEach(), expected);
    };
  }
  if (damage) {
    checks['works on a log that rejects as damaged'] = async (store, reopen) => {
      await store.append(0, records(1));
      await damage();
      const damaged = await reopen();
      const error = await expectRejection('lastSeq()', damaged.lastSeq());
      await setAside(damaged);
      expectEqual('the code of the error', (error as { code?: unknown }).code, 'damaged');
      expectEqual('the first append', await damaged.append(0, records(2)), 'appended');
      await expectLog(await reopen(), records(2));
    };
  }
  return casesOver(open, 'eventStore.setAside', checks);
}
