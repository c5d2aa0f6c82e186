import * as z from 'zod/mini';
import { readSettings } from '../../application/boundary/arguments';
import { count, hash } from '../../format/event-schema';
import type { HeaderLine } from '../../format/export-lines';
import { KEY_FORMS, readPublicKey } from '../read/public-key';
import type { RecordLink } from '../verdict/verdict';

const key = z.string().check(z.refine((text) => readPublicKey(text) !== null));

const SHAPE = {
  publicKey: z.union([key, z.array(key)]),
  keys: z.custom<ReadonlyMap<string, string>>(
    (map) => typeof (map as { get?: unknown } | null)?.get === 'function',
  ),
  nonce: z.string().check(z.minLength(1)),
  continuesFrom: z.object({ seq: count, hash }),
};

const EXPECTED = {
  publicKey: `${KEY_FORMS}, or a list of such keys`,
  keys: 'a Map from logId to key',
  nonce: 'text that is not empty',
  continuesFrom: "{ seq, hash }, as an earlier verdict's lastRecord gives them",
};

/** What the caller requires of a log, beyond its being sound. */
export interface Demands {
  readonly checksSigner: boolean;
  readonly wantsSignature: boolean;
  readonly nonce?: string;
  readonly continuesFrom?: RecordLink;
  /** Why this header's key will not do, or null. */
  refuseSigner(header: HeaderLine): string | null;
}

/** Strict, because a misspelt option would leave its demand unchecked. */
export function readDemands(options: unknown): Demands {
  const { publicKey, keys, ...rest } = readSettings('Audit options', options, SHAPE, EXPECTED);
  if (keys && publicKey !== undefined) {
    throw new TypeError('Audit options: give publicKey or keys, not both.');
  }
  const anyOf = publicKey === undefined ? null : [publicKey].flat().map(readPublicKey);
  // To name a key is to demand one, even if the look-up that should have found it came back empty.
  const checksSigner = ['publicKey', 'keys'].some((name) => Object.hasOwn(options ?? {}, name));
  return {
    ...rest,
    checksSigner,
    wantsSignature: checksSigner || Object.keys(rest).length > 0,
    refuseSigner(header) {
      if (keys) return refuseUnlisted(header, keys.get(header.logId));
      if (!checksSigner || anyOf?.includes(header.publicKey)) return null;
      if (!anyOf) return `The key given for the install ${header.logId} is undefined.`;
      return `The header names the key ${header.publicKey}, not the one given.`;
    },
  };
}

function refuseUnlisted({ logId, publicKey }: HeaderLine, listed: unknown): string | null {
  if (listed === undefined) return `The key list has no key for the install ${logId}.`;
  const own = typeof listed === 'string' ? readPublicKey(listed) : null;
  if (!own) throw new TypeError(`Audit options: the key for ${logId} must be ${KEY_FORMS}.`);
  if (own === publicKey) return null;
  return `The header names the key ${publicKey}, not the one listed for this install.`;
}
