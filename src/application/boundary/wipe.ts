/** Overwrites `secret` with zeros once `use` has returned or thrown. `use` must not be asynchronous. */
export function wiping<Result>(secret: Uint8Array, use: (secret: Uint8Array) => Result): Result {
  try {
    return use(secret);
  } finally {
    secret.fill(0);
  }
}

/** Moves a port's bytes into an array of our own, which the libraries accept in any realm. */
export function takeBytes(bytes: Uint8Array): Uint8Array {
  return wiping(bytes, () => Uint8Array.from(bytes));
}
