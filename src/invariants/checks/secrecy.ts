import type { Anchor, IntentResult, LogRecord, Snapshot } from '../../internal';
import type { Observer, PortCall } from '../harness/observer';
import { inAscii, STRONG_PINS, WEAK_PIN } from '../model/pins';
import { ACCOUNTS, type Step } from '../scenario';
import { Check } from './check';
import { VaultSecrecyCheck } from './vault-secrecy';

const PIN = RegExp([...STRONG_PINS, WEAK_PIN].map((pin) => pin.slice(0, 4)).join('|'));
/** Hashes, times and sequence numbers hold any four digits sooner or later. */
const CHANCE_DIGITS = /[0-9a-f]{64}|(?:"at"|Ms"|Seconds"|[sS]eq"|End"):(?:-?\d+|\[[\d,]*\])/g;

/** Searches all that leaves the lock for the scenario's PINs, their verifiers and the log's keys. */
export class SecrecyCheck extends Check implements Observer {
  readonly invariants = {
    secrecy: 'No PIN, verifier or key appears in an event, error, result or snapshot.',
  };

  private readonly vault = this.harness.find(VaultSecrecyCheck);
  private readonly secrets = new Set<string>(ACCOUNTS);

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
    if (step.do === 'vault' && step.use === 'get' && result.ok) return;
    this.search('A result', JSON.stringify(result));
  }

  reported(error: unknown): void {
    for (let link = error; link; link = (link as Error).cause) {
      const { message } = link as Partial<Error>;
      this.search('An error', `${message ?? ''} ${JSON.stringify(link)}`);
    }
  }

  private search(place: string, text: string): void {
    this.vault.search(place, text);
    const plain = inAscii(text);
    if (PIN.test(plain) && PIN.test(plain.replace(CHANCE_DIGITS, ''))) {
      this.fail('secrecy', `${place} holds a PIN: ${text}`);
    }
    for (const secret of this.secrets) {
      if (text.includes(secret)) this.fail('secrecy', `${place} holds a key: ${text}`);
    }
  }
}
