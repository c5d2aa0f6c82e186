import { failure, OK, type Failure } from '../../application/api/result';
import type { Vault } from '../../application/api/vault';

/** Holds secrets in the page's memory, unencrypted. A reload loses them. */
export function createMemoryVault(secrets: Map<string, string>, refusal: () => Failure | null) {
  function withName<Result>(name: unknown, use: () => Result): Promise<Result | Failure> {
    const wrong = typeof name !== 'string' || name === '';
    return Promise.resolve(
      wrong ? failure('invalid-argument', "A secret's name is text.") : (refusal() ?? use()),
    );
  }

  return {
    get: (name) => withName(name, () => ({ ok: true as const, value: secrets.get(name) ?? null })),
    set: (name, text) =>
      withName(name, () => {
        if (typeof text !== 'string') return failure('invalid-argument', 'A secret is text.');
        secrets.set(name, text);
        return OK;
      }),
    delete: (name) =>
      withName(name, () => {
        secrets.delete(name);
        return OK;
      }),
  } satisfies Vault;
}
