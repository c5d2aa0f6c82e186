// What the package's other entries take from the core, so that none carries a copy of it. The build
// makes this dist/core.js, which is not among the package's exports.

export * from './index';
export { toFault } from './application/api/fault';
export { failure, OK } from './application/api/result';
export { readSettings } from './application/boundary/arguments';
export { Deadlines } from './application/boundary/deadlines';
export { guardPort } from './application/boundary/guard-ports';
export * from './application/boundary/intent-arguments';
export { nextTask } from './application/boundary/next-task';
export { readOptions } from './application/boundary/options';
export { WITHOUT_LOCK } from './application/boundary/tokens';
export { noSession, refuseIfFull, vaultIsOff } from './application/boundary/vault-arguments';
export { VaultCalls } from './application/intents/vault-calls';
export { readAnchor, type Anchor } from './application/storage/anchor';
export {
  ANCHOR_ITEM,
  deviceKeyItem,
  OWED_SIGN_OUT_ITEM,
  pinItem,
  VAULT_KEYS_ITEM,
} from './application/storage/item-names';
export { EMPTY_LEDGER, evolve, type Ledger } from './domain/ledger';
export { MODELS } from './domain/vocabulary';
export { asciiBytes, member } from './format/canonical';
export { eventOf, GENESIS, parseRecord, readRow, sealBatch, type LogRecord } from './format/record';
export { utf8Text } from './format/utf8';
