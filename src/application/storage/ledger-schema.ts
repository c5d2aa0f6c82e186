import * as z from 'zod/mini';
import { NO_DEVICE_KEYS } from '../../domain/aggregates/device-key';
import { SESSION_STATUSES } from '../../domain/aggregates/session';
import { VAULT_STATES } from '../../domain/aggregates/vault';
import type { Ledger } from '../../domain/ledger';
import * as words from '../../domain/vocabulary';
import { member } from '../../format/canonical';
import { count, flag, hash, method, purpose } from '../../format/event-schema';
import { policySchema } from '../../format/policy-schema';

export const link = z.object({ seq: count, hash });
export const ids = z.array(count);

const receiptKey = z.optional(z.object({ id: count, publicKey: hash }));

export const ledgerSchema: z.ZodMiniType<Ledger> = z.object({
  installed: flag,
  policy: policySchema,
  prunedThrough: z.nullable(link),
  method: z.object({
    current: z.nullable(method),
    pin: z.nullable(z.object({ id: count, length: count, publicKey: z.optional(hash) })),
    stalePinIds: ids,
    lastPinId: count,
    upgrading: flag,
    legacyPin: flag,
    keptForAccount: flag,
  }),
  attempts: z.object({
    spent: count,
    pending: z.nullable(purpose),
    delayMs: count,
  }),
  session: z.object({
    status: z.enum(SESSION_STATUSES),
    order: z.nullable(z.object({ reason: z.enum(words.SIGN_OUT_REASONS), clearData: flag })),
    notice: z.nullable(z.enum(words.NOTICES)),
    account: z.optional(hash),
  }),
  requests: z.object({
    stepUp: flag,
    details: z.optional(z.literal(true)),
    heldActions: count,
    tripLimitMs: z.nullable(count),
  }),
  deviceKeys: z.object({
    current: z.nullable(
      z.object({ id: count, publicKey: hash, biometrics: z.enum(words.BIOMETRICS) }),
    ),
    lost: flag,
    staleIds: ids,
    lastId: count,
  }),
  vault: z.enum(VAULT_STATES),
  vaultIdentity: z.optional(z.object({ publicKey: hash, upgraded: z.optional(z.literal(true)) })),
  receiptKeys: z.optional(z.object({ pin: receiptKey, device: receiptKey })),
});

/** Format 1 had none of these, and its records would have folded to these values. */
export function ledgerFromFormat1(stored: unknown): unknown {
  const extended = (name: string, added: object) => ({
    ...(member(stored, name) as object),
    ...added,
  });
  return {
    ...(stored as object),
    method: extended('method', { keptForAccount: false }),
    requests: extended('requests', { tripLimitMs: null }),
    deviceKeys: NO_DEVICE_KEYS,
    vault: 'absent',
  };
}
