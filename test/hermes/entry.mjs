/* global print, HermesInternal */
import { createAppLock } from 'applock-kit';
import * as testing from 'applock-kit/testing';
import { journey } from '../package/journey.cjs';
import { vaultJourney } from '../package/vault-journey.cjs';

async function main() {
  const seen = await journey(createAppLock, testing.createFakeDevice);
  const vault = await vaultJourney(createAppLock, testing.createFakeDevice);
  const { ports } = testing.createFakeDevice();
  const contracts = await testing.runContracts([
    ...testing.eventStoreContract(() => ports.eventStore),
    ...testing.secretStoreContract(() => ports.secrets),
    ...testing.pinHasherContract(() => ports.pinHasher),
    ...testing.randomContract(() => ports.random),
  ]);
  return {
    engine: HermesInternal.getRuntimeProperties()['OSS Release Version'],
    seen,
    vault,
    contracts,
  };
}

main().then(
  (report) => print(JSON.stringify(report)),
  (error) => print(JSON.stringify({ error: error.stack })),
);
