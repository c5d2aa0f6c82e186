import { verifyAudit } from 'applock-kit/audit';
import { range, seqsOf, valuesOf } from '../audit/support/logs';

export const ITEM = 'applock.upload';
export const LIMITED = { maxLogRecords: 50 };
export const HARD_LIMIT = 500;

export const never = () => new Promise(() => undefined);
export const offline = () => Promise.reject(new Error('offline'));
export const stored = (phone) => seqsOf(phone.device.backupLog());
export const headOf = (phone) => stored(phone).at(-1);
export const recordsIn = (text) => valuesOf(text).filter(({ type }) => type);

/** Keeps whatever it is sent. */
export class Server {
  texts = [];
  send = async (text) => void this.texts.push(text);

  get records() {
    return this.texts.flatMap(recordsIn);
  }

  /** In the order of their arrival, repeats included. */
  get seqs() {
    return seqsOf(this.records);
  }

  async expectWholeLog(phone) {
    expect([...new Set(this.seqs)].sort((one, other) => one - other)).toEqual(
      range(1, headOf(phone)),
    );
    const publicKey = await phone.lock.auditPublicKey();
    expect((await verifyAudit(this.texts, { publicKey })).problem).toBeNull();
  }
}

/** A `send` whose text reaches the server when the test says so. */
export function slowSend(server) {
  let arrive, reach;
  const arrived = new Promise((resolve) => (arrive = resolve));
  const reached = new Promise((resolve) => (reach = resolve));
  return { reached, arrive, send: (text) => (reach(), arrived.then(() => server.send(text))) };
}
