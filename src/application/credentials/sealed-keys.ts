// The keychain item that holds the vault's keys, sealed to each credential.
import * as z from 'zod/mini';
import { member, parseJson } from '../../format/canonical';
import { hash } from '../../format/event-schema';
import type { Seal } from './ciphers';

export interface SealedKeys {
  /** The vault's private key. `interim` is a copy under the anchor's secret: see `VaultKey`. */
  readonly current?: Seal & { readonly interim?: string };
  /** The key of a vault that began in format 2. */
  readonly older?: Seal;
}

/** With an older key the item stays at version 1, which a rolled-back release can still open. */
export function formatSealedKeys({ current, older }: SealedKeys): string {
  return JSON.stringify(older ? { v: 1, ...older, upgrade: current } : { v: 2, ...current });
}

export function parseSealedKeys(text: string): SealedKeys {
  const copies = z.catchall(z.object({}), z.string());
  const schema = z.object({ sender: hash, copies, interim: z.optional(z.string()) });
  const sealIn = (value: unknown) => z.safeParse(schema, value).data;
  const stored = parseJson(text);
  const v = member(stored, 'v');
  if (v === 1) return { older: sealIn(stored), current: sealIn(member(stored, 'upgrade')) };
  return v === 2 ? { current: sealIn(stored) } : {};
}
