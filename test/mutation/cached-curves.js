// The curves, answering from memory: fake devices have fixed seeds, so every mutant asks the same questions.
import * as real from 'real-curves';

function cached(compute) {
  const answers = new Map();
  return (...given) => {
    if (!given.every((each) => each instanceof Uint8Array)) return compute(...given);
    const question = given.map((bytes) => Buffer.from(bytes).toString('hex')).join();
    if (!answers.has(question)) answers.set(question, compute(...given));
    // A copy, since the lock wipes what it is given.
    return answers.get(question).slice();
  };
}

const caching = (curve, ...names) => ({
  ...curve,
  ...Object.fromEntries(names.map((name) => [name, cached(curve[name])])),
});

export const x25519 = caching(real.x25519, 'scalarMult', 'getSharedSecret');
export const ed25519 = caching(real.ed25519, 'getPublicKey', 'sign');
