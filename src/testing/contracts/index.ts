export { clockContract } from './clock';
export { runContracts, type ContractCase, type ContractResult } from './contract';
export { deriveKeyContract, pinHasherContract, randomContract } from './cryptography';
export { capabilitiesContract, lifecycleContract, systemAuthContract } from './device';
export { eventStoreContract } from './event-store';
export { hostSessionContract, legacyPinContract } from './host';
export { protectedStoreContract, refusalContract } from './protected-store';
export { secretStoreContract } from './secret-store';
export { setAsideContract } from './set-aside';
