/** One session's answers. A sign-out replaces it, so a late answer lands where nobody looks. */
let answers = new Map<string, Promise<unknown>>();

export function cached<Answer>(key: string, load: () => Promise<Answer>): Promise<Answer> {
  const own = answers;
  if (!own.has(key)) {
    const answer = load();
    own.set(key, answer);
    answer.catch(() => own.delete(key));
  }
  return own.get(key) as Promise<Answer>;
}

export function clearCache(): void {
  answers = new Map();
}
