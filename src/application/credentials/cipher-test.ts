import { decrypt, unseal } from './ciphers';

// One byte, 7, that the key pair of 32 ones sealed to itself.
const PUBLIC_KEY = 'a4e09292b651c278b9772c569f5fa9bb13d906b46ab68c9df9dc2b4409f8a209';
const SEALED = 'AQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBizv1PrQPHv53_Ukfj9tWsx4';

let passed = false;

/**
 * Throws unless the libraries still open a known text, and turn down a wrong key. It runs before an
 * attempt is spent, so that one which is broken for good cannot use up the owner's.
 */
export function testCiphers(): void {
  if (passed) return;
  const keyPair = { privateKey: new Uint8Array(32).fill(1), publicKey: PUBLIC_KEY };
  const seal = { sender: PUBLIC_KEY, copies: { [PUBLIC_KEY]: SEALED } };
  const opened = unseal(seal, keyPair, { use: 'secret', label: 'known' });
  passed = opened?.join() === '7' && decrypt(keyPair.privateKey, 'known', SEALED) === null;
  if (!passed) throw new Error('The bundled ciphers gave a wrong answer to a known test.');
}
