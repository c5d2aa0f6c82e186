import { randomFillSync, timingSafeEqual } from 'node:crypto';
import { runInThisContext } from 'node:vm';
import { loadPackage } from './bundle';

// Inside Jest's sandbox, where each use of a global is slow, one hash would take many seconds.
const { argon2id } = loadPackage('@noble/hashes/argon2.js', {}, runInThisContext);

/** Stands in for react-native-quick-crypto's C++ objects. The Argon2id is real, in JavaScript. */
function hybridObjects(phone) {
  return {
    Argon2: {
      async hash(algorithm, message, nonce, p, dkLen, m, t, version) {
        phone.call('argon2', { algorithm, saltBytes: nonce.byteLength, p, dkLen, m, t, version });
        const cost = { p, dkLen, m: phone.quickHash ? 8 : m, t, version };
        const key = argon2id(Buffer.from(message), Buffer.from(nonce), cost);
        return Uint8Array.from(key).buffer;
      },
    },
    Random: {
      randomFillSync(buffer, offset, size) {
        phone.call('random');
        randomFillSync(new Uint8Array(buffer), offset, size);
      },
    },
    Utils: {
      stringToBuffer: (text, encoding) => Uint8Array.from(Buffer.from(text, encoding)).buffer,
      timingSafeEqual(one, other) {
        phone.call('timingSafeEqual');
        return timingSafeEqual(Buffer.from(one), Buffer.from(other));
      },
    },
  };
}

/** Stands in for Nitro's registry, in which a package that is not in the binary has no objects. */
export function nitroModules(phone) {
  if (phone.absent.includes('NitroModules')) throw new Error('Failed to get NitroModules');
  const objects = phone.absent.includes('react-native-quick-crypto') ? {} : hybridObjects(phone);
  const hasHybridObject = (name) => name in objects && !phone.absent.includes(name);
  function createHybridObject(name) {
    if (hasHybridObject(name)) return objects[name];
    throw new Error(`Cannot create an instance of HybridObject "${name}"`);
  }
  return { NitroModules: { hasHybridObject, createHybridObject } };
}
