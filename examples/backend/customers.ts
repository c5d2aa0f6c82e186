import { randomInt } from 'node:crypto';
import { DAY, Phone, type Post } from './phone';

const HOUR = 3_600_000;
const DAYS_OF_USE = 10;

interface Customer {
  readonly method: 'pin' | 'device';
  /** What happens once the lock is set up. */
  readonly story: (phone: Phone, say: (text: string) => void) => Promise<void>;
}

async function use(phone: Phone, days: number, { uploads = true } = {}): Promise<void> {
  for (let day = 0; day < days; day++) {
    await phone.comeBackAfter(DAY);
    await phone.prove();
    if (uploads) await phone.upload();
  }
}

async function lockOut(phone: Phone): Promise<void> {
  await phone.comeBackAfter(HOUR);
  await phone.guess(5);
}

const CUSTOMERS: Record<string, Customer> = {
  'Amara Okafor': {
    method: 'pin',
    async story(phone, say) {
      await use(phone, 9);
      const receipt = await phone.approve({ Amount: '120.00 EUR', Payee: 'Acme' });
      say(`sends a payment's receipt: ${JSON.stringify(await phone.send(receipt))}`);
      say(`sends the same one again: ${JSON.stringify(await phone.send(receipt))}`);
    },
  },
  'Bruno Costa': { method: 'device', story: (phone) => use(phone, 9) },
  // Someone guesses at the PIN.
  'Chen Wei': {
    method: 'pin',
    async story(phone) {
      await use(phone, 8);
      await lockOut(phone);
    },
  },
  // The same, with the clock set back to hide it.
  'Dana Levi': {
    method: 'pin',
    async story(phone) {
      await use(phone, 8);
      phone.device.shiftWallClock(-30 * DAY);
      await lockOut(phone);
    },
  },
  // Nothing is heard after the first day.
  'Emil Novak': { method: 'device', story: (phone) => use(phone, 1) },
  // A proxy answers for the bank, and drops one upload.
  'Farah Haddad': {
    method: 'pin',
    async story(phone) {
      await use(phone, 5);
      await use(phone, 1, { uploads: false });
      await phone.upload({ lost: true });
      await use(phone, 3);
    },
  },
  // The phone's storage is put back as it was, to undo some guesses that the bank has already seen.
  'Gustav Berg': {
    method: 'pin',
    async story(phone) {
      await use(phone, 7);
      const rollBack = phone.snapshot();
      await phone.comeBackAfter(HOUR);
      await phone.guess(4);
      await phone.upload();
      await rollBack();
      await phone.prove();
      await use(phone, 1);
    },
  },
};

/** Plays each customer's last days on a new phone. `signIn` gives the phone its way to the bank. */
export async function fill(signIn: (customer: string) => Post, say: (text: string) => void) {
  for (const [name, { method, story }] of Object.entries(CUSTOMERS)) {
    const origin = { seed: randomInt(2 ** 31), start: Date.now() - DAYS_OF_USE * DAY };
    const phone = new Phone(signIn(name), origin);
    await phone.setUp(method);
    await story(phone, (text) => say(`${name} ${text}`));
    await phone.upload();
  }
}
