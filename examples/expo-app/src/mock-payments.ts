import type { Details, Enrolment } from 'applock-kit';

/** Stands for the bank's own authentication: a full sign-in, or a code from another device. */
export const PASSWORD = 'sesame';

export type Verdict = { valid: true } | { valid: false; reason: string };

/** On a real server, this is `verifyReceipt` from `applock-kit/audit`. */
export type Verify = (
  receipt: string,
  expected: Omit<Enrolment, 'logId'> & { challenge: string; details: Details },
) => Promise<Verdict>;

export interface Database {
  get(key: string): Promise<string | null>;
  set(key: string, value: string): Promise<void>;
}

/** The mock server's payments for one customer. */
export function paymentsOf(customer: string, database: Database, verify: Verify) {
  const save = (key: string, value: object | null) =>
    database.set(`mock-${key}`, JSON.stringify({ customer, value }));

  async function load<Value>(key: string): Promise<Value | null> {
    const saved = JSON.parse((await database.get(`mock-${key}`)) ?? 'null');
    return saved?.customer === customer ? saved.value : null;
  }

  return {
    /** The session's token is not enough: whoever holds the open app has that. */
    async register(enrolment: Enrolment, password: string) {
      const registered = password === PASSWORD;
      if (registered) await save('enrolment', enrolment);
      return { registered };
    },

    /** The server words the details, and later checks the receipt against its own copy. */
    async challenge(payee: string, amount: string, challenge: string) {
      const payment = { challenge, details: { Amount: amount, Payee: payee } };
      await save('payment', payment);
      return payment;
    },

    async approve(receipt: string): Promise<Verdict> {
      const payment = await load<{ challenge: string; details: Details }>('payment');
      await save('payment', null);
      if (!payment) return { valid: false, reason: 'no-payment' };
      const enrolment = await load<Enrolment>('enrolment');
      if (!enrolment) return { valid: false, reason: 'unknown-credential' };
      const { publicKey, credentials } = enrolment;
      const verdict = await verify(receipt, { publicKey, credentials, ...payment });
      return verdict.valid ? { valid: true } : verdict;
    },
  };
}
