import type { Biometrics } from '../../domain/vocabulary';
import type { ProtectedRead, ProtectedStore } from '../../ports';
import { contract, type Checks, type ContractCase, type Factory } from './contract';
import { expectEqual, expectOneOf, expectRejection, expectThat } from './expectations';

type Answer = 'match' | 'cancel';

interface OwnerControls {
  /** Plays the owner once a prompt is asked for. Without it, the prompt tells a person how. */
  readonly answer?: (how: Answer) => unknown;
  /** How many prompts have been shown so far. With it, each call's prompts are counted. */
  readonly prompts?: () => number;
  /** Adds a face or finger. With it, the effect on items is checked. */
  readonly changeEnrolment?: () => unknown;
}

const KEY = 'contract.Key_1-x';
const NEIGHBOUR = `${KEY}.a`;
const VALUE = ` "é ٣ 🔒"\n${'x'.repeat(1900)}`;

/** The store's calls, each with the one prompt or none that it must show. */
function withOwner(store: ProtectedStore, biometrics: Biometrics, owner: OwnerControls) {
  async function counted<Result>(prompts: number, call: () => Promise<Result>): Promise<Result> {
    const before = owner.prompts?.() ?? 0;
    const shown = () => (owner.prompts ? owner.prompts() - before : prompts);
    // One prompt too many would otherwise wait for ever, and the case never fail.
    const watch = setInterval(() => shown() > prompts && owner.answer?.('cancel'), 20);
    const result = await call().finally(() => clearInterval(watch));
    expectEqual('the prompts shown', shown(), prompts);
    return result;
  }
  const protection = (how: Answer) => ({
    biometrics,
    reason: `Self-check: ${how === 'match' ? 'pass' : 'cancel'} this prompt.`,
  });
  const prompted = <Result>(how: Answer, call: () => Promise<Result>) =>
    counted(1, async () => (await Promise.all([call(), owner.answer?.(how)]))[0]);

  return {
    async create(key: string, value: string, how: Answer = 'match') {
      const outcome = await prompted(how, () => store.create(key, value, protection(how)));
      expectEqual('create()', outcome, how === 'match' ? 'success' : 'cancelled');
    },
    async expectRead(key: string, how: Answer, expected: ProtectedRead) {
      expectEqual('read()', await prompted(how, () => store.read(key, protection(how))), expected);
    },
    async expectMissing(key: string) {
      const read = await counted(0, () => store.read(key, protection('cancel')));
      expectEqual('read()', read, { outcome: 'missing' });
    },
    /** iOS is reported to answer for an invalidated item with a failure. */
    async expectLost(key: string) {
      const { outcome } = await counted(0, () => store.read(key, protection('cancel')));
      expectOneOf('read()', outcome, ['missing', 'failed']);
    },
    delete: (key: string) => counted(0, () => store.delete(key)),
  };
}

/**
 * Checks that one setting of `biometrics` is enforced. Each call of `open` must reach the same
 * storage, on a device with biometrics enrolled. Only keys that start `contract` are used.
 */
export function protectedStoreContract(
  open: Factory<ProtectedStore>,
  biometrics: Biometrics,
  owner: OwnerControls = {},
): ContractCase[] {
  const opened = async () => withOwner(await open(), biometrics, owner);
  const checks: Checks<Awaited<ReturnType<typeof opened>>> = {
    'answers missing, with no prompt': (store) => store.expectMissing(KEY),

    async 'prompts for every read, on any instance: a success, a cancel, a success'(store) {
      await store.create(KEY, VALUE);
      const other = await opened();
      await other.expectRead(KEY, 'match', { outcome: 'success', value: VALUE });
      await other.expectRead(KEY, 'cancel', { outcome: 'cancelled' });
      await other.expectRead(KEY, 'match', { outcome: 'success', value: VALUE });
    },

    async 'takes a cancel for no proof, and can then create the item'(store) {
      await store.create(KEY, 'abandoned', 'cancel');
      await store.create(KEY, 'kept');
      await store.expectRead(KEY, 'match', { outcome: 'success', value: 'kept' });
    },

    async 'deletes one item for good, repeatably and with no prompt'(store) {
      for (const key of [KEY, NEIGHBOUR]) await store.create(key, key);
      await store.delete(KEY);
      await store.expectMissing(KEY);
      await store.delete(KEY);
      await store.expectRead(NEIGHBOUR, 'match', { outcome: 'success', value: NEIGHBOUR });
    },
  };
  if (owner.changeEnrolment) {
    const fate = biometrics === 'any' ? 'keeps' : 'loses';
    checks[`${fate} an item when the enrolment changes`] = async (store) => {
      await store.create(KEY, VALUE);
      await owner.changeEnrolment?.();
      if (fate === 'loses') await store.expectLost(KEY);
      else await store.expectRead(KEY, 'match', { outcome: 'success', value: VALUE });
    };
  }

  async function cleared() {
    const store = await opened();
    for (const key of [KEY, NEIGHBOUR]) await store.delete(key);
    return store;
  }

  return contract(`protectedStore (${biometrics})`, cleared, checks).map(({ name, run }) => ({
    name,
    async run() {
      expectEqual('refusal()', (await open()).refusal(biometrics), null);
      await run();
      await cleared();
    },
  }));
}

/** For a setting that the store cannot enforce: it must say so, and do nothing weaker instead. */
export function refusalContract(
  open: Factory<ProtectedStore>,
  biometrics: Biometrics,
): ContractCase[] {
  return contract(`protectedStore (${biometrics})`, open, {
    async 'is refused in words, and by every call'(store) {
      expectThat(Boolean(store.refusal(biometrics)), 'refusal() to give a sentence');
      const protection = { biometrics, reason: 'Self-check: this prompt should not appear.' };
      await expectRejection('create()', store.create(KEY, VALUE, protection));
      await expectRejection('read()', store.read(KEY, protection));
    },
  });
}
