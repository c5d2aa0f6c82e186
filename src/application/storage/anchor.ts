import { bytesToHex } from '@noble/hashes/utils.js';
import * as z from 'zod/mini';
import { SESSION_STATUSES } from '../../domain/aggregates/session';
import { EMPTY_LEDGER, type Ledger } from '../../domain/ledger';
import * as words from '../../domain/vocabulary';
import type { Random, SecretStore } from '../../ports';
import { policySchema } from '../../format/policy-schema';
import { Fault } from '../api/fault';
import { parseJson } from '../../format/canonical';
import { count, hash, hex } from '../../format/event-schema';
import { FORMAT_VERSION, GENESIS, isNewerFormat, type Link } from '../../format/record';

/** The keychain's side of the log. One item, so that keys, head and state change together. */
export interface Anchor {
  readonly v: typeof FORMAT_VERSION;
  readonly logId: string;
  readonly sealKey: string;
  readonly signingKey: string;
  readonly origin: words.Origin;
  /** This install's first sequence number. Records before it came with a backup. */
  readonly firstSeq: number;
  readonly head: Link;
  /** The fold of this install's events through `head`. */
  readonly ledger: Ledger;
}

const ANCHOR_KEY = 'applock.anchor';

const flag = z.boolean();
const key = hash;
const link = z.object({ seq: count, hash });

const anchorSchema: z.ZodMiniType<Anchor> = z.object({
  v: z.literal(FORMAT_VERSION),
  logId: hex(16),
  sealKey: key,
  signingKey: key,
  origin: z.enum(words.ORIGINS),
  firstSeq: count,
  head: link,
  ledger: z.object({
    installed: flag,
    policy: policySchema,
    prunedThrough: z.nullable(link),
    method: z.object({
      current: z.nullable(z.enum(words.METHODS)),
      pin: z.nullable(z.object({ id: count, length: count })),
      stalePinIds: z.array(count),
      lastPinId: count,
      upgrading: flag,
      legacyPin: flag,
    }),
    attempts: z.object({
      spent: count,
      pending: z.nullable(z.enum(words.CHECK_PURPOSES)),
      delayMs: count,
    }),
    session: z.object({
      status: z.enum(SESSION_STATUSES),
      order: z.nullable(z.object({ reason: z.enum(words.SIGN_OUT_REASONS), clearData: flag })),
      notice: z.nullable(z.enum(words.NOTICES)),
    }),
    requests: z.object({ stepUp: flag, heldActions: count }),
  }),
});

export function createAnchor(random: Random, origin: words.Origin, lastSeq: number): Anchor {
  return {
    v: FORMAT_VERSION,
    logId: bytesToHex(random.bytes(16)),
    sealKey: bytesToHex(random.bytes(32)),
    signingKey: bytesToHex(random.bytes(32)),
    origin,
    firstSeq: lastSeq + 1,
    head: { seq: lastSeq, hash: GENESIS },
    ledger: EMPTY_LEDGER,
  };
}

export async function readAnchor(secrets: SecretStore): Promise<Anchor | 'missing' | 'damaged'> {
  const text = await secrets.get(ANCHOR_KEY);
  if (text === null) return 'missing';
  const value = parseJson(text);
  if (isNewerFormat(value)) throw new Fault('newer-format');
  return z.safeParse(anchorSchema, value).data ?? 'damaged';
}

export function writeAnchor(secrets: SecretStore, anchor: Anchor): Promise<void> {
  return secrets.set(ANCHOR_KEY, JSON.stringify(anchor));
}
