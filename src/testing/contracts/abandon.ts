import type { SecretStore } from '../../ports';
import { contract, type ContractCase, type Factory } from './contract';
import { expectEqual, expectThat } from './expectations';

const KEY = 'contract.abandon';

/** For a store that has `abandon`. Each call of `open` must reach the same scratch storage: all is lost. */
export function abandonContract(open: Factory<SecretStore>): ContractCase[] {
  return contract('secrets', open, {
    async 'abandons every item, and goes on, however often'(store) {
      expectThat(store.abandon !== undefined, 'the store to have abandon()');
      for (const value of ['first', 'second']) {
        await store.set(KEY, value);
        expectEqual('the value, opened again', await (await open()).get(KEY), value);
        await store.abandon?.();
        expectEqual('an abandoned item', await store.get(KEY), null);
        expectEqual('an abandoned item, opened again', await (await open()).get(KEY), null);
      }
    },
  });
}
