import type { EventStore, SecretStore } from '../../ports';
import { survey, type Anchored } from '../storage/survey';

export const NO_LOG = 'This install has no log yet. Call start() while the app is active.';

export async function findLog(secrets: SecretStore, store: EventStore): Promise<Anchored | null> {
  const found = await survey(secrets, store);
  return found.kind === 'anchored' && found.anchor.ledger.installed ? found : null;
}
