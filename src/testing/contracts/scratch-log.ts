import type { EventStore, StoredRecord } from '../../ports';
import type { ContractCase, Factory } from './contract';
import { expectEqual } from './expectations';

type Closable = EventStore & { close?: () => unknown };
export type Check = (store: EventStore, reopen: () => Promise<EventStore>) => Promise<void>;

export const MARK = 'contract:';

export function records(...numbers: number[]): StoredRecord[] {
  return numbers.map((seq) => ({ seq, body: `${MARK}${seq}` }));
}

export async function expectLog(store: EventStore, expected: StoredRecord[]): Promise<void> {
  expectEqual('the log', await store.read(1, 1000), expected);
  expectEqual('lastSeq()', await store.lastSeq(), expected[expected.length - 1]?.seq ?? 0);
}

/** Removes only what these cases wrote, so that a real log given by mistake comes to no harm. */
async function clear(store: EventStore): Promise<void> {
  const found = await store.read(1, 1000);
  if (found.some(({ body }) => !body.startsWith(MARK))) {
    throw new Error('This store holds a real log. Give the contract a scratch store of its own.');
  }
  const last = found[found.length - 1];
  if (last) await store.prune(last.seq);
}

async function runCheck(open: Factory<Closable>, check: Check): Promise<void> {
  let store = await open();
  try {
    await clear(store);
    await check(store, async () => {
      await store.close?.();
      return (store = await open());
    });
    await clear(store);
  } finally {
    await store.close?.();
  }
}

export function casesOver(
  open: Factory<EventStore>,
  port: string,
  checks: Record<string, Check>,
): ContractCase[] {
  return Object.entries(checks).map(([promise, check]) => ({
    name: `${port} ${promise}`,
    run: () => runCheck(open, check),
  }));
}
