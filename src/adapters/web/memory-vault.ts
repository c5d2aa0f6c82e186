import type { Failure } from '../../application/api/result';
import type { Vault } from '../../application/api/vault';
import { OK, readSecret, readSecretName, refuseIfFull } from '../../internal';

/** Holds secrets in the page's memory, unencrypted. A reload loses them. */
export function createMemoryVault(secrets: Map<string, string>, refusal: () => Failure | null) {
  function withName<Result>(given: unknown, use: () => Result): Promise<Result | Failure> {
    const name = readSecretName(given);
    return Promise.resolve(typeof name === 'string' ? (refusal() ?? use()) : name);
  }

  return {
    get: (name) => withName(name, () => ({ ok: true as const, value: secrets.get(name) ?? null })),
    set: (name, text) =>
      withName(name, () => {
        const bytes = readSecret(text);
        if ('ok' in bytes) return bytes;
        const full = refuseIfFull(secrets.size - Number(secrets.has(name)));
        if (!full) secrets.set(name, text);
        return full ?? OK;
      }),
    delete: (name) =>
      withName(name, () => {
        secrets.delete(name);
        return OK;
      }),
  } satisfies Vault;
}
