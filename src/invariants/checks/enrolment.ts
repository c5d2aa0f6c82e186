import { member, type Anchor, type Enrolment, type LogRecord } from '../../internal';
import { Check } from './check';
import { CredentialTracker, type KeyedCredential, type ProofMethod } from './credential-tracker';

const METHODS = ['pin', 'device'] as const;

/** Each of these makes or proves a credential, and so may give it its key for receipts. */
function methodOf(record: LogRecord): ProofMethod | null {
  switch (record.type) {
    case 'PinRegistered':
    case 'PinRekeyed':
    case 'PinVerified':
      return 'pin';
    case 'DeviceKeyRegistered':
      return 'device';
    case 'DeviceAuthSucceeded':
      // The other prompts make a new item, and do not read the old one.
      return ['unlock', 'step-up', 'verify-current'].includes(record.purpose) ? 'device' : null;
    default:
      return null;
  }
}

/** Holds `enrolment()` against the credentials in use, and `enrolmentId` against `enrolment()`. */
export class EnrolmentCheck extends Check {
  readonly invariants = {
    // Each key is derived again from the secret that its PIN or protected item guards.
    'true-enrolment':
      'The enrolment lists the keys in use, and it and its id change exactly when one of them does.',
  };

  private readonly credentials = this.harness.find(CredentialTracker);
  /** Those that were made or proved with the vault on. */
  private readonly enrolled = new Set<KeyedCredential | undefined>();
  private readonly byId = new Map<string, string>();
  private readonly ids = new Map<string, string>();
  private lastSeen = '';

  recorded(record: LogRecord): void {
    const method = methodOf(record);
    if (!method) return;
    const credential = this.harness.rules.vault ? this.credentials.inUse(method) : undefined;
    const key = member(record, 'receiptKey');
    const due = credential && !this.enrolled.has(credential);
    if (key === undefined ? due : !credential?.releases(key)) {
      this.fail('true-enrolment', `${record.type} does not name its credential's key.`);
    }
    if (credential) this.enrolled.add(credential);
  }

  async settled(anchor: Anchor | null): Promise<void> {
    if (!anchor) return;
    const { snapshot, rules } = this.harness;
    const { enrolmentId: id } = snapshot;
    if ((id !== undefined) !== rules.vault)
      this.fail('true-enrolment', 'The snapshot has an enrolmentId exactly with the vault.');
    if (!rules.vault && this.enrolled.size === 0) return;

    // Ed25519 is slow, so the enrolment is read only when something that it rests on has changed.
    const inUse = METHODS.map((method) => this.credentials.inUse(method)?.publicKey);
    const seen = JSON.stringify([id, anchor.logId, inUse, anchor.ledger.receiptKeys]);
    if (seen === this.lastSeen) return;
    this.lastSeen = seen;
    const enrolment = await this.harness.auditor().enrolment();
    const flaw = this.flawOf(enrolment) ?? (id && this.flawOfId(id, JSON.stringify(enrolment)));
    if (flaw) this.fail('true-enrolment', `${flaw}: ${JSON.stringify(enrolment)}`);
  }

  private flawOf({ logId, publicKey, credentials }: Enrolment): string | null {
    const { install } = this.credentials;
    if (logId !== install.logId || publicKey !== install.publicKey)
      return "This is not the install's";
    const due = METHODS.filter((method) => this.enrolled.has(this.credentials.inUse(method)));
    const listed = credentials.map(({ method }) => method);
    if (listed.sort().join() !== due.sort().join()) return `It should list [${due.join()}]`;
    const genuine = credentials.every((each) =>
      this.credentials.inUse(each.method)?.releases(each.publicKey),
    );
    return genuine ? null : 'A key is not that of the credential in use';
  }

  private flawOfId(id: string, enrolment: string): string | null {
    if ((this.byId.get(id) ?? enrolment) !== enrolment) return 'It changed, and its id did not';
    if ((this.ids.get(enrolment) ?? id) !== id) return 'Its id changed, and it did not';
    this.byId.set(id, enrolment);
    this.ids.set(enrolment, id);
    return null;
  }
}
