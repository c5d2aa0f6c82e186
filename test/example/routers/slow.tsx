import { useSyncExternalStore } from 'react';

/** `Loaded` shows its children once `load()` is called, as a host that first reads its token does. */
export function createLoader(slow) {
  let loaded = !slow;
  const listeners = new Set<() => void>();
  const subscribe = (listener) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
  return {
    Loaded: ({ children }) => (useSyncExternalStore(subscribe, () => loaded) ? children : null),
    load() {
      loaded = true;
      listeners.forEach((listener) => listener());
    },
  };
}
