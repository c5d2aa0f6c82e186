/** Lets everything run that can, for when `settled()` would wait on a hung call. */
export async function pause() {
  for (let round = 0; round < 3; round++) await new Promise((done) => setImmediate(done));
}

/** What a promise has resolved with by now, or 'pending'. */
export function peek(promise) {
  return Promise.race([promise, pause().then(() => 'pending')]);
}
