import { send } from './network';

/** The vault puts no deadline on a refresh, and later ones wait for it. */
const TIMEOUT_MS = 15_000;

/** Gives the answer's JSON, or null for a 401. Rejects for any other failure. */
export async function http<Answer>(
  path: string,
  body?: object,
  accessToken?: string,
): Promise<Answer | null> {
  const request = new AbortController();
  const timer = setTimeout(() => request.abort(), TIMEOUT_MS);
  try {
    const response = await send(path, {
      method: body ? 'POST' : 'GET',
      body: body && JSON.stringify(body),
      headers: {
        'Content-Type': 'application/json',
        ...(accessToken && { Authorization: `Bearer ${accessToken}` }),
      },
      signal: request.signal,
    });
    if (response.status === 401) return null;
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    return await response.json();
  } finally {
    clearTimeout(timer);
  }
}
