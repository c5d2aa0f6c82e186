import { ANCHOR_ITEM, type Anchor, type LogRecord } from '../../internal';
import type { Harness } from '../harness/harness';
import type { Observer, PortCall } from '../harness/observer';
import { publicKeyOf, receiptKeyOf } from './receipt-format';
import { ReplayCheck } from './replay';

export type ProofMethod = 'pin' | 'device';

/** A PIN or protected item that guards a private key. */
export class KeyedCredential {
  private receiptKey: string | undefined;

  constructor(
    readonly publicKey: string,
    /** The keys that the ports gave while it was made. One of them is its private key. */
    private readonly keys: readonly string[],
  ) {}

  /** Whether `key` comes from the secret that only this credential's proof releases. */
  releases(key: unknown): boolean {
    if (typeof key !== 'string') return false;
    const derives = (each: string) => receiptKeyOf(each, this.publicKey) === key;
    if (!this.receiptKey && this.keys.some(derives)) this.receiptKey = key;
    return key === this.receiptKey;
  }
}

/** Learns the install's keys and each credential's from what crosses the ports. */
export class CredentialTracker implements Observer {
  private readonly replay: ReplayCheck;
  private readonly credentials = new Map<string | undefined, KeyedCredential>();
  private readonly installKeys = new Map<string, string>();
  private keysMade: string[] = [];
  private checkpoint = '{}';

  constructor(harness: Harness) {
    this.replay = harness.find(ReplayCheck);
  }

  keyMade(key: string): void {
    this.keysMade.push(key);
  }

  calling({ name, args: [item, text] }: PortCall): void {
    if (name === 'secrets.set' && item === ANCHOR_ITEM) this.checkpoint = String(text);
  }

  recorded(record: LogRecord): void {
    const { type } = record;
    if (type === 'PinReserved' || type === 'DeviceKeyReserved') this.keysMade = [];
    const registers =
      type === 'PinRegistered' || type === 'PinRekeyed' || type === 'DeviceKeyRegistered';
    if (!registers || !record.publicKey) return;
    const credential = new KeyedCredential(record.publicKey, [...this.keysMade]);
    this.credentials.set(record.publicKey, credential);
  }

  inUse(method: ProofMethod): KeyedCredential | undefined {
    const ledger = this.replay.latest;
    const stored = method === 'pin' ? ledger.method.pin : ledger.deviceKeys.current;
    return this.credentials.get(stored?.publicKey);
  }

  /** As of the last checkpoint that the lock wrote. */
  get install(): { logId: string; publicKey: string } {
    const { logId, signingKey } = JSON.parse(this.checkpoint) as Anchor;
    const publicKey = this.installKeys.get(signingKey) ?? publicKeyOf(signingKey);
    this.installKeys.set(signingKey, publicKey);
    return { logId, publicKey };
  }
}
