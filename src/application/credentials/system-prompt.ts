import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { inject, injectable } from 'inversify';
import type { DeviceKey } from '../../domain/aggregates/device-key';
import { promptPlanOf } from '../../domain/credentials';
import type {
  Biometrics,
  PromptOutcome,
  PromptPurpose,
  TroubleKind,
} from '../../domain/vocabulary';
import type { ProtectedStore, Random, SystemAuth } from '../../ports';
import { Fault, Stuck, toFault } from '../api/fault';
import type { Settings } from '../boundary/options';
import { PORTS, SETTINGS } from '../boundary/tokens';
import { wiping } from '../boundary/wipe';
import { Exits } from '../state/exits';
import { Machine } from '../state/machine';
import { deviceKeyItem } from '../storage/item-names';
import type { KeyPair } from './ciphers';
import { ReceiptKeys } from './receipt-keys';
import { VaultKey } from './vault-key';

export interface PromptResult {
  readonly outcome: PromptOutcome | 'missing';
  readonly proof?: KeyPair;
  readonly trouble?: TroubleKind;
  /** The item that this prompt tried to make, whatever came of it. */
  readonly newKey?: DeviceKey;
  /** The public key for the receipts of that item, or of `proof`. */
  readonly receiptKey?: string;
}

/** It never rejects. */
export type Prompt = (reason: string) => Promise<PromptResult>;

/** A keychain that cannot delete must not collect items, nor the anchor their names. */
const MOST_STALE_KEYS = 4;

/** What a prompt is, and what its answer is worth: a plain yes, or the key in a protected item. */
@injectable()
export class SystemPrompt {
  constructor(
    @inject(PORTS.systemAuth) private readonly systemAuth: SystemAuth,
    @inject(PORTS.protectedStore) private readonly store: ProtectedStore,
    @inject(PORTS.random) private readonly random: Random,
    @inject(Machine) private readonly machine: Machine,
    @inject(Exits) private readonly exits: Exits,
    @inject(VaultKey) private readonly vaultKey: VaultKey,
    @inject(ReceiptKeys) private readonly receiptKeys: ReceiptKeys,
    @inject(SETTINGS) private readonly settings: Settings,
  ) {
    const { vault, biometrics, allowedMethods } = settings.policy;
    const protects = (vault ?? biometrics) && allowedMethods.includes('device');
    const refusal = protects ? store.refusal(biometrics ?? 'any') : null;
    const option = biometrics ? "biometrics: 'current'" : 'vault';
    if (refusal) throw new TypeError(`App lock options: ${option} cannot be enforced. ${refusal}`);
  }

  /** Does all the waiting first, so that what it resolves opens the prompt at once. */
  prepare(purpose: PromptPurpose, enrolled: boolean): Prompt | Promise<Prompt> {
    const plan = promptPlanOf(this.machine.state.ledger, purpose, enrolled);
    if (plan.kind === 'read-key') return this.reading(plan.key);
    if (plan.kind === 'create-key') return this.creating(plan.biometrics);
    return this.guarded('error', async (reason) => ({
      outcome: await this.systemAuth.authenticate(reason),
    }));
  }

  /**
   * Tells the rules the answer, unless the request for it is withdrawn meanwhile. False if the answer
   * has to wait until the app is active.
   */
  async report(result: PromptResult): Promise<boolean> {
    const { outcome, trouble } = result;
    if (outcome === 'success') return this.grant(result);
    await this.machine.execute(
      outcome === 'missing'
        ? { type: 'NoteDeviceKeyMissing' }
        : { type: 'AnswerPrompt', outcome, trouble },
    );
    return true;
  }

  eraseKey(keyId: number): Promise<void> {
    return this.store.delete(deviceKeyItem(keyId));
  }

  private async grant({ proof, newKey, receiptKey }: PromptResult): Promise<boolean> {
    const { machine, vaultKey } = this;
    // iOS answers a prompt before the app is active again, which is too soon to believe "not found".
    const sealed = vaultKey.isSealed ? await vaultKey.readSealed().catch(unlessNotActive) : null;
    if (sealed === 'not-active') return false;
    const keys = sealed && sealed !== 'missing' ? await vaultKey.unseal(sealed, proof) : null;
    if (sealed && !keys) {
      await machine.execute({ type: 'NoteVaultKeyMissing' });
      return true;
    }
    try {
      if (newKey) await vaultKey.shareWith(newKey.publicKey);
      await this.exits.overtakeSlowWork();
      await machine.execute({ type: 'AnswerPrompt', outcome: 'success', newKey, receiptKey });
      if (keys) vaultKey.hold(keys);
    } finally {
      vaultKey.wipeUnlessHeld(keys);
    }
    return true;
  }

  private async reading({ id, publicKey, biometrics }: DeviceKey): Promise<Prompt> {
    const { publicKeyOf } = await import('./ciphers');
    return this.guarded('error', async (reason) => {
      const read = await this.store.read(deviceKeyItem(id), { biometrics, reason });
      if (read.outcome !== 'success') return { outcome: read.outcome };
      const privateKey = /^[0-9a-f]{64}$/.test(read.value) ? hexToBytes(read.value) : null;
      if (!privateKey || publicKeyOf(privateKey) !== publicKey) {
        privateKey?.fill(0);
        throw new Fault('device', new Error('The protected item does not hold the key.'));
      }
      return { outcome: 'success', proof: { privateKey, publicKey } };
    });
  }

  private async creating(biometrics: Biometrics): Promise<Prompt> {
    const { machine } = this;
    if (machine.state.ledger.deviceKeys.staleIds.length >= MOST_STALE_KEYS)
      throw new Fault('keychain');
    await machine.execute({ type: 'ReserveDeviceKey' });
    const { privateKey, publicKey } = (await import('./ciphers')).createKeyPair(this.random);
    const newKey = { id: machine.state.ledger.deviceKeys.lastId, publicKey, biometrics };
    const receiptKey = await this.receiptKeys.publicKeyFor({ privateKey, publicKey });
    const value = wiping(privateKey, bytesToHex);
    const create = this.guarded('no-key', async (reason) => ({
      outcome: await this.store.create(deviceKeyItem(newKey.id), value, { biometrics, reason }),
    }));
    return async (reason) => ({ ...(await create(reason)), newKey, receiptKey });
  }

  /** Turns a port's error into an answer, whose trouble is `kind` unless the port said more. */
  private guarded(kind: TroubleKind, prompt: Prompt): Prompt {
    return async (reason) => {
      try {
        const result = await prompt(reason);
        return result.outcome === 'error' ? { ...result, trouble: kind } : result;
      } catch (error) {
        const fault = toFault(error);
        this.settings.reportError(fault);
        return { outcome: 'error', trouble: fault.cause instanceof Stuck ? 'stuck' : kind };
      }
    };
  }
}

function unlessNotActive(error: unknown): 'not-active' {
  if (error instanceof Fault && error.code === 'not-active') return error.code;
  throw error;
}
