const items = new Map<string, string>();

/** In memory, as the vault is on the web, so a reload signs out. A real site would use a cookie. */
export const storage = {
  get: async (key: string) => items.get(key) ?? null,
  set: async (key: string, value: string) => void items.set(key, value),
  delete: async (key: string) => void items.delete(key),
};
