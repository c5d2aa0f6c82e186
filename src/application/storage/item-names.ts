/** The keychain item that holds a PIN's verifier. */
export function pinKey(pinId: number): string {
  return `applock.pin.${pinId}`;
}
