import { http } from './http';
import { lock } from './lock';
import { storage } from './storage';

interface Tokens {
  access: string;
  refresh: string;
}

interface Grant {
  account: string;
  tokens: Tokens;
}

export async function signIn(name: string): Promise<void> {
  const grant = await http<Grant>('/sign-in', { name });
  if (!grant) throw new Error('The server refused that name.');
  await storage.set('account', grant.account);
  // Asked together, so that the write is ahead of the first screen's read. The pair is one secret,
  // so that no kill can store half of it.
  const results = await Promise.all([
    lock.signedIn({ account: grant.account }),
    lock.vault.set('tokens', JSON.stringify(grant.tokens)),
  ]);
  const failure = results.find((result) => !result.ok);
  if (!failure) return;
  await storage.delete('account');
  await lock.signOut({ keepMethod: true });
  throw new Error(failure.message);
}

/** Waits for the unlock, since screens stay mounted under the cover and go on asking. */
export async function accessToken(): Promise<string> {
  const read = await lock.vault.get('tokens', { wait: true });
  if (!read.ok) throw new Error(read.message);
  if (read.value !== null) return (JSON.parse(read.value) as Tokens).access;
  await lock.signOut({ keepMethod: true });
  throw new Error('The session has ended.');
}

/** Replaces an access token that the server refused. Deletes the tokens if it refuses that too. */
export async function refresh(refused: string): Promise<void> {
  async function rotate(stored: string | null) {
    const tokens: Tokens | null = JSON.parse(stored ?? 'null');
    // Updates run in turn, so of several 401s only the first finds the refused token still here.
    if (tokens?.access !== refused) return stored;
    const grant = await http<Grant>('/refresh', { refresh: tokens.refresh });
    return grant && JSON.stringify(grant.tokens);
  }
  // The next read says how it went: what a locked keychain refuses now is stored before that read.
  await lock.vault.update('tokens', rotate, { wait: true });
}
