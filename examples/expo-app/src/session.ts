import { lock } from './lock';
import { server } from './server';
import { storage } from './storage';

let signingIn: Promise<unknown> = Promise.resolve();

export function signIn(name: string): Promise<void> {
  const attempt = startSession(name);
  signingIn = attempt.catch(() => {});
  return attempt;
}

async function startSession(name: string): Promise<void> {
  const { account, token } = await server.signIn(name);
  await storage.set('account', account);
  const taken = await lock.signedIn({ account });
  const stored = taken.ok ? await lock.vault.set('token', token) : taken;
  if (stored.ok) return;
  await storage.delete('account');
  await lock.signOut({ keepMethod: true });
  throw new Error(stored.message);
}

export async function readToken(): Promise<string> {
  // A user who kept their method sees the app as soon as `signedIn` ends, before the token is in.
  await signingIn;
  const token = await lock.vault.get('token');
  if (!token.ok) throw new Error(token.message);
  if (token.value !== null) return token.value;
  await lock.signOut({ keepMethod: true });
  throw new Error('The session has no token.');
}
