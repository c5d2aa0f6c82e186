/**
 * What a secret reads as when it is there but can never be decoded. The lock treats that as damage,
 * which has a way forward. Null would say that it is missing, and a rejection that a retry may help.
 */
export const UNREADABLE = '';

export function messageOf(error: unknown): string {
  const message = (error as { message?: unknown } | null)?.message;
  return typeof message === 'string' ? message : '';
}
