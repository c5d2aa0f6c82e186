import * as z from 'zod/mini';
import type { Enrolment } from '../application/api/app-lock';
import { readSettings } from '../application/boundary/arguments';
import { rankOf } from '../audit/fleet/install-row';
import { PROOF_METHODS } from '../domain/vocabulary';
import { hash, hex } from '../format/event-schema';
import { isStorable, rowsOf, sql, type Database } from './sql';

const LONGEST_CUSTOMER = 256;

const REFUSALS = {
  invalid: 'The enrolment must be { logId, publicKey, credentials }, as lock.enrolment() gives it.',
  'other-key': 'This install is registered with another key, and an install never changes its key.',
  'other-customer':
    'This install is registered to another customer. To move it, register it with { replace: true }.',
  revoked: 'This install was revoked. To trust it again, register it with { replace: true }.',
  'no-install': 'This customer has no install that could answer a challenge. Register one first.',
};

/** The registry does not allow the call, and nothing has changed. */
export class RegistrationError extends Error {
  override readonly name = 'RegistrationError';

  constructor(readonly code: keyof typeof REFUSALS) {
    super(REFUSALS[code]);
  }
}

export interface RegisterOptions {
  /** Takes the install from another customer, or ends its revocation. Its log goes with it. */
  readonly replace?: boolean;
}

const enrolmentSchema: z.ZodMiniType<Enrolment> = z.object({
  logId: hex(16),
  publicKey: hash,
  credentials: z
    .array(z.object({ method: z.enum(PROOF_METHODS), publicKey: hash }))
    .check(z.maxLength(PROOF_METHODS.length)),
});

export function readCustomer(customer: unknown): string {
  const fits =
    typeof customer === 'string' && customer !== '' && customer.length <= LONGEST_CUSTOMER;
  if (fits && isStorable(customer)) return customer;
  throw new TypeError(
    `customer must be text of 1 to ${LONGEST_CUSTOMER} characters, with no NUL or lone surrogate.`,
  );
}

export async function register(
  db: Database,
  owner: unknown,
  enrolment: unknown,
  options: unknown,
): Promise<void> {
  const customer = readCustomer(owner);
  const { replace = false } = readSettings(
    'register',
    options,
    { replace: z.boolean() },
    { replace: 'true or false' },
  );
  const given = z.safeParse(enrolmentSchema, enrolment).data;
  if (!given) throw new RegistrationError('invalid');
  const { logId, publicKey, credentials } = given;

  const saved = await rowsOf(
    db,
    sql`with install as (
        insert into applock_installs as stored (log_id, customer, public_key, credentials, rank)
        values (${logId}, ${customer}, ${publicKey}, ${JSON.stringify(credentials)}, ${rankOf({ verdict: 'no-log' })})
        on conflict (log_id) do update
        set customer = excluded.customer, credentials = excluded.credentials, revoked_at = null
        where stored.public_key = excluded.public_key
          and (${replace} or stored.customer = excluded.customer and stored.revoked_at is null)
        returning log_id, customer, credentials
      ), history as (
        insert into applock_credentials (log_id, customer, method, public_key)
        select distinct log_id, customer, method, "publicKey"
        from install, json_to_recordset(credentials::json) as given (method text, "publicKey" text)
        on conflict (log_id, customer, method, public_key) do update set last_registered_at = now()
      )
      select log_id from install`,
  );
  if (saved.length > 0) return;
  const [old] = await rowsOf<{ customer: string; publicKey: string }>(
    db,
    sql`select customer, public_key as "publicKey" from applock_installs where log_id = ${logId}`,
  );
  if (old?.publicKey !== publicKey) throw new RegistrationError('other-key');
  throw new RegistrationError(old.customer === customer ? 'revoked' : 'other-customer');
}

export async function revoke(db: Database, logId: unknown): Promise<boolean> {
  if (!z.safeParse(hex(16), logId).success)
    throw new TypeError(
      'revoke: logId must be 32 hexadecimal digits, as lock.enrolment() gives it.',
    );
  const revoked = await rowsOf(
    db,
    sql`update applock_installs set revoked_at = coalesce(revoked_at, now())
      where log_id = ${logId} returning log_id`,
  );
  return revoked.length > 0;
}
