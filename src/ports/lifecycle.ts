import type { AppState } from '../domain/vocabulary';

export type { AppState };

export interface Lifecycle {
  /** A state that is not known yet counts as `'inactive'`. */
  current(): AppState;
  /** Calls `listener` synchronously on each change. Returns a function that unsubscribes. */
  subscribe(listener: (state: AppState) => void): () => void;
}
