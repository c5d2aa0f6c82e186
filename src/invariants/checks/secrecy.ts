import { hexToBytes } from '@noble/hashes/utils.js';
import { base64nopad, base64urlnopad } from '@scure/base';
import { ANCHOR_ITEM, asciiBytes } from '../../internal';
import type { Anchor, IntentResult, LogRecord, Snapshot } from '../../internal';
import type { PortCall } from '../harness/observer';
import { inAscii, SECRET, STRONG_PINS, WEAK_PIN } from '../model/pins';
import { ACCOUNTS, type Step } from '../scenario';
import { Check } from './check';

const PIN = RegExp([...STRONG_PINS, WEAK_PIN].map((pin) => pin.slice(0, 4)).join('|'));
/** Hashes, times and sequence numbers hold any four digits sooner or later. */
const CHANCE_DIGITS =
  /[0-9a-f]{64}|"enrolmentId":"[^"]*"|(?:"at"|Ms"|Seconds"|[sS]eq"|End"):(?:-?\d+|\[[\d,]*\])/g;
/** The anchor is where the log's own keys belong. */
const LOG_KEYS = /"(?:seal|signing)Key":"\w+"/g;
/** More than are ever in use at once. */
const KEYS_REMEMBERED = 16;

const inBase64 = (bytes: Uint8Array) =>
  [base64nopad, base64urlnopad].map((code) => code.encode(bytes).slice(0, -1));
const SECRET_SPELLINGS = [SECRET, ...inBase64(asciiBytes(SECRET))];

/** Searches all that leaves the lock for PINs, verifiers, the owner's secrets and every key. */
export class SecrecyCheck extends Check {
  readonly invariants = {
    // The ports' errors quote their arguments, so one that is passed on shows.
    secrecy: 'No PIN, verifier or key appears in an event, error, result or snapshot.',
    // Each is searched for as it is, in hex and in base64.
    'vault-secrecy':
      'No secret or vault key is in an event, error, result, snapshot or stored byte.',
  };

  private readonly secrets = new Set<string>(ACCOUNTS);
  private keys: string[][] = [];
  private usesKeys = false;

  launching(): void {
    const { vault, biometrics } = this.harness.rules;
    this.usesKeys ||= vault === true || biometrics === 'current';
  }

  keyMade(key: string): void {
    if (this.usesKeys)
      this.keys = [[key, ...inBase64(hexToBytes(key))], ...this.keys].slice(0, KEYS_REMEMBERED);
  }

  calling({ name, args }: PortCall): void {
    if (name !== 'secrets.set') return;
    const [item, value] = args as [string, string];
    const text = item.startsWith(ANCHOR_ITEM) ? value.replace(LOG_KEYS, '') : value;
    this.searchForVault(`The keychain item ${item}`, text);
  }

  answered({ name }: PortCall, answer: unknown): void {
    // The digest alone, so that it is found with or without its label and salt.
    if (name === 'pinHasher.hash') this.secrets.add(String(answer).slice(-32));
  }

  settled(anchor: Anchor | null): void {
    if (anchor) this.secrets.add(anchor.sealKey).add(anchor.signingKey);
  }

  recorded({ type }: LogRecord, body: string): void {
    this.search(`The event ${type}`, body);
  }

  shown(snapshot: Snapshot): void {
    this.search('A snapshot', JSON.stringify(snapshot));
  }

  finished(step: Step, result: IntentResult): void {
    if (step.do === 'vault' && 'value' in result) return;
    this.search('A result', JSON.stringify(result));
  }

  reported(error: unknown): void {
    for (let link = error; link; link = (link as Error).cause) {
      const { message } = link as Partial<Error>;
      this.search('An error', `${message ?? ''} ${JSON.stringify(link)}`);
    }
  }

  private searchForVault(place: string, text: string): void {
    if (!this.usesKeys) return;
    const holds = (spellings: string[]) => spellings.some((each) => text.includes(each));
    if (holds(SECRET_SPELLINGS)) this.fail('vault-secrecy', `${place} holds a secret.`);
    if (this.keys.some(holds)) this.fail('vault-secrecy', `${place} holds a key.`);
  }

  private search(place: string, text: string): void {
    this.searchForVault(place, text);
    const plain = inAscii(text);
    if (PIN.test(plain) && PIN.test(plain.replace(CHANCE_DIGITS, ''))) {
      this.fail('secrecy', `${place} holds a PIN: ${text}`);
    }
    for (const secret of this.secrets) {
      if (text.includes(secret)) this.fail('secrecy', `${place} holds a key: ${text}`);
    }
  }
}
