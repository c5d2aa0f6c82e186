import { hexToBytes } from '@noble/hashes/utils.js';
import { base64nopad, base64urlnopad } from '@scure/base';
import { ANCHOR_ITEM, asciiBytes } from '../../internal';
import type { Observer, PortCall } from '../harness/observer';
import { SECRET } from '../model/pins';
import { Check } from './check';

const inBase64 = (bytes: Uint8Array) =>
  [base64nopad, base64urlnopad].map((code) => code.encode(bytes).slice(0, -1));
const SECRET_SPELLINGS = [SECRET, ...inBase64(asciiBytes(SECRET))];
/** The anchor is where the log's own keys belong. */
const LOG_KEYS = /"(?:seal|signing)Key":"\w+"/g;
/** More than are ever in use at once. */
const KEYS_REMEMBERED = 16;

/** Searches for the owner's secrets, and for every key that the lock has drawn or derived. */
export class VaultSecrecyCheck extends Check implements Observer {
  readonly invariants = {
    'vault-secrecy':
      'No secret or vault key is in an event, error, result, snapshot or stored byte.',
  };

  private keys: string[][] = [];
  private used = false;

  launching(): void {
    const { vault, biometrics } = this.harness.rules;
    this.used ||= vault === true || biometrics === 'current';
  }

  keyMade(key: string): void {
    if (this.used)
      this.keys = [[key, ...inBase64(hexToBytes(key))], ...this.keys].slice(0, KEYS_REMEMBERED);
  }

  calling({ name, args: [item, value] }: PortCall): void {
    if (!this.used || name !== 'secrets.set') return;
    const isAnchor = String(item).startsWith(ANCHOR_ITEM);
    this.search(
      `The keychain item ${String(item)}`,
      isAnchor ? String(value).replace(LOG_KEYS, '') : String(value),
    );
  }

  search(place: string, text: string): void {
    if (!this.used) return;
    const holds = (spellings: string[]) => spellings.some((each) => text.includes(each));
    if (holds(SECRET_SPELLINGS)) this.fail('vault-secrecy', `${place} holds a secret.`);
    if (this.keys.some(holds)) this.fail('vault-secrecy', `${place} holds a key.`);
  }
}
