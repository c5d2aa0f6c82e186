import { randomBytes } from 'node:crypto';
import { readReceipt } from '../audit/receipts/read-receipt';
import { REFUSALS, verifyReceipt, type ReceiptVerdict } from '../audit/receipts/verify-receipt';
import type { Credential } from '../domain/credentials';
import { detailsProblem, type Details } from '../format/details';
import { challengeHashOf } from '../format/receipt';
import { readCustomer, RegistrationError } from './registry';
import { millisecondsOf, rowsOf, sql, type Database } from './sql';

const MESSAGES = {
  ...REFUSALS,
  'unknown-install': 'The receipt is from an install that is not registered to this customer.',
  revoked: 'The receipt is from an install that was revoked.',
  'unknown-challenge': 'The receipt is for no challenge that was put to this customer and install.',
  expired: 'The challenge has expired.',
  used: 'The challenge was answered by another receipt.',
  'already-approved': 'This very receipt was approved before. Do not act on it twice.',
};

export type Approval =
  | (Omit<Extract<ReceiptVerdict, { valid: true }>, 'valid'> & {
      readonly approved: true;
      /** As `challenge` gave it, to find the payment by. */
      readonly challenge: string;
      /** What the customer was shown. Act on these, and not on the request's. */
      readonly details: Details;
      /** When the credential that signed was first registered, in milliseconds by the database's clock. */
      readonly credentialRegisteredAt: number;
      /** When the challenge was made, by the same clock. */
      readonly challengedAt: number;
    })
  | {
      readonly approved: false;
      readonly reason: keyof typeof MESSAGES;
      readonly message: string;
      /** With `'already-approved'`: which payment a retry is of. */
      readonly challenge?: string;
    };

interface Asked {
  readonly publicKey: string;
  readonly credentials: string;
  readonly revoked: boolean;
  readonly challenge: string | null;
  readonly details: string;
  readonly expired: boolean;
  readonly answer: string | null;
}

const refuse = (reason: keyof typeof MESSAGES) =>
  ({ approved: false, reason, message: MESSAGES[reason] }) as const;

/** Puts it to each install that the customer has now, and clears away those long unanswered. */
export async function challenge(
  db: Database,
  owner: unknown,
  details: unknown,
  lifetimeMs: number,
): Promise<string> {
  const customer = readCustomer(owner);
  const problem = detailsProblem(details);
  if (problem) throw new TypeError(`challenge: ${problem}.`);
  const text = randomBytes(32).toString('base64url');
  const put = await rowsOf(
    db,
    sql`with install as (select log_id, revoked_at from applock_installs where customer = ${customer}),
      cleared as (
        delete from applock_challenges
        where log_id in (select log_id from install)
          and receipt is null and expires_at < now() - interval '1 day'
      )
      insert into applock_challenges (log_id, hash, customer, challenge, details, expires_at)
      select log_id, ${challengeHashOf(text)}, ${customer}, ${text}, ${JSON.stringify(details)},
        now() + ${lifetimeMs}::float8 * interval '1 millisecond'
      from install where exists (select from install where revoked_at is null)
      returning log_id`,
  );
  if (put.length === 0) throw new RegistrationError('no-install');
  return text;
}

export async function approve(db: Database, owner: unknown, receipt: string): Promise<Approval> {
  const customer = readCustomer(owner);
  const read = readReceipt(receipt);
  if (typeof read === 'string') return refuse(read);
  const { logId, challengeHash } = read.claims;
  const [asked] = await rowsOf<Asked>(
    db,
    sql`select public_key as "publicKey", credentials, revoked_at is not null as revoked,
        challenge, details, expires_at <= now() as expired, receipt as answer
      from applock_installs install left join applock_challenges put
        on (put.log_id, put.customer, hash) = (install.log_id, install.customer, ${challengeHash})
      where install.log_id = ${logId} and install.customer = ${customer}`,
  );
  if (!asked) return refuse('unknown-install');
  const { publicKey, challenge, answer } = asked;
  if (challenge === null) return refuse('unknown-challenge');
  if (answer === receipt) return { ...refuse('already-approved'), challenge };
  if (asked.revoked) return refuse('revoked');

  const details = JSON.parse(asked.details) as Details;
  const credentials = JSON.parse(asked.credentials) as Credential[];
  const verdict = await verifyReceipt(receipt, { publicKey, challenge, details, credentials });
  if (!verdict.valid) return refuse(verdict.reason);
  if (answer !== null) return refuse('used');
  if (asked.expired) return refuse('expired');

  // Locks every install's copy, in one order, so that of two answers the second finds none left.
  const [taken] = await rowsOf<{ credentialRegisteredAt: number; challengedAt: number }>(
    db,
    sql`with open as (
        select log_id from applock_challenges
        where hash = ${challengeHash} and receipt is null and expires_at > now() and exists (
          select from applock_installs where log_id = ${logId} and customer = ${customer}
            and revoked_at is null and credentials = ${asked.credentials}
        )
        order by log_id for update
      )
      update applock_challenges set receipt = ${receipt}, approved_at = now()
      where hash = ${challengeHash} and log_id in (select log_id from open)
      returning ${millisecondsOf(sql`issued_at`)} as "challengedAt", (
        select ${millisecondsOf(sql`first_registered_at`)} from applock_credentials
        where log_id = ${logId} and customer = ${customer}
          and method = ${verdict.method} and public_key = ${verdict.credential?.publicKey}
      ) as "credentialRegisteredAt"`,
  );
  // Something changed since it was read, and reading again tells what.
  if (!taken) return approve(db, customer, receipt);
  const { valid, ...grant } = verdict;
  return { approved: true, ...grant, ...taken, challenge, details };
}
