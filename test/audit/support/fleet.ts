import { hash } from 'node:crypto';
import { forge, keyPair } from './forge';

/** An install with an identifier and a key of its own, which follow from its label. */
export function install(label) {
  const seed = hash('sha256', label);
  const identity = { logId: seed.slice(0, 32), key: keyPair(seed), v: 2 };
  return {
    label,
    ...identity,
    identity,
    log: (batches, options = {}) => forge(batches, { ...identity, ...options }),
  };
}

export const keyList = (installs) =>
  `log_id,public_key,label\n${installs.map(({ logId, key, label }) => `${logId},${key.publicKey},${label}\n`).join('')}`;
