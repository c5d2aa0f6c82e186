/** A slow, salted KDF. Its errors never contain the PIN or the verifier. */
export interface PinHasher {
  /** A freshly salted verifier that names its own algorithm and parameters. */
  hash(pin: string): Promise<string>;
  /** Compares in constant time. Rejects, never resolves `false`, for a verifier it cannot read. */
  verify(pin: string, verifier: string): Promise<boolean>;
  /**
   * For the vault: one run of the KDF, giving 32 bytes. With `recipe` null it draws a new salt.
   * The recipe names the algorithm, parameters and salt, and holds nothing derived from the PIN.
   * Rejects for a recipe that it cannot read.
   */
  deriveKey?(pin: string, recipe: string | null): Promise<{ key: Uint8Array; recipe: string }>;
  /**
   * Rejects unless the KDF still gives a known answer. The lock calls it before it spends each
   * attempt, so that a broken KDF costs the user none. It must be quick.
   */
  selfTest?(): Promise<void>;
}
