import type { IntentResult } from '../../application/api/result';
import type { VaultRead } from '../../application/api/vault';
import type { VaultAccess } from '../../application/intents/vault-calls';
import { noSession, OK, refuseIfFull, utf8Text, vaultIsOff } from '../../internal';
import type { SessionState } from './session';

const SESSIONS: Record<SessionState['is'], VaultAccess['session']> = {
  stopped: 'stopped',
  starting: 'unknown',
  failed: 'unknown',
  'signing-out': 'signed-out',
  'signed-out': 'signed-out',
  'signed-in': 'signed-in',
};

/** Holds secrets in the page's memory, unencrypted. A reload loses them. */
export class MemoryVault implements VaultAccess {
  session: VaultAccess['session'] = 'stopped';
  private readonly secrets = new Map<string, string>();
  private listener?: () => void;

  constructor(private readonly isOn: boolean) {}

  get unlocked(): boolean {
    return this.session === 'signed-in';
  }

  follow({ is }: SessionState): void {
    this.session = SESSIONS[is];
    if (!this.unlocked) this.secrets.clear();
    this.listener?.();
  }

  onChange(listener: () => void): void {
    this.listener = listener;
  }

  read(name: string): Promise<VaultRead> {
    return Promise.resolve(this.refusal() ?? { ok: true, value: this.secrets.get(name) ?? null });
  }

  write(name: string, plain: Uint8Array | null): Promise<IntentResult> {
    const { secrets } = this;
    const refusal =
      this.refusal() ?? (plain && !secrets.has(name) ? refuseIfFull(secrets.size) : null);
    if (refusal) return Promise.resolve(refusal);
    if (plain) secrets.set(name, utf8Text(plain));
    else secrets.delete(name);
    return Promise.resolve(OK);
  }

  private refusal() {
    if (!this.isOn) return vaultIsOff();
    return this.unlocked ? null : noSession();
  }
}
