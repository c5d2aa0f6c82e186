import type { Owner } from '../rig/owner';
import type { Phone } from '../rig/phone';
import type { Watcher } from '../rig/watcher';
import { AccessWatcher } from './access';
import { AccountsWatcher } from './accounts';
import { AttemptsWatcher } from './attempts';
import { DurabilityWatcher } from './durability';
import { HostWatcher } from './host';
import { LateAnswersWatcher } from './late-answers';
import { PolicyWatcher } from './policy';
import { Proofs } from './proofs';
import { RecordsWatcher } from './records';
import { ReplayWatcher } from './replay';
import { RequestsWatcher } from './requests';
import { SecrecyWatcher } from './secrecy';
import { VaultWatcher } from './vault';
import { VaultSecrecyWatcher } from './vault-secrecy';
import { Whereabouts } from './whereabouts';

/** In the order in which they are told: each after those that it asks. */
export function watchersOf(phone: Phone, owner: Owner): Watcher[] {
  const whereabouts = new Whereabouts(phone);
  const proofs = new Proofs(phone, whereabouts);
  const access = new AccessWatcher(phone, proofs, whereabouts);
  const vaultSecrecy = new VaultSecrecyWatcher(phone);
  return [
    owner,
    whereabouts,
    proofs,
    new AttemptsWatcher(phone),
    access,
    new HostWatcher(phone),
    new RecordsWatcher(phone),
    new ReplayWatcher(phone),
    new DurabilityWatcher(phone, owner),
    vaultSecrecy,
    new SecrecyWatcher(phone, vaultSecrecy),
    new PolicyWatcher(phone, owner),
    new AccountsWatcher(phone),
    new RequestsWatcher(phone, proofs, whereabouts),
    new VaultWatcher(phone, access, proofs),
    new LateAnswersWatcher(phone),
  ];
}
