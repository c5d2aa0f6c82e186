import type { AppState, Lifecycle } from '../../ports';

export class FakeLifecycle implements Lifecycle {
  private state: AppState = 'active';
  private readonly listeners = new Set<{ listener: (state: AppState) => void }>();

  constructor(private readonly hasInactive: boolean) {}

  current(): AppState {
    return this.state;
  }

  subscribe(listener: (state: AppState) => void): () => void {
    const subscription = { listener };
    this.listeners.add(subscription);
    return () => void this.listeners.delete(subscription);
  }

  /** On Android every pause is the background. */
  move(wanted: AppState): void {
    const state = wanted === 'inactive' && !this.hasInactive ? 'background' : wanted;
    if (state === this.state) return;
    this.state = state;
    for (const { listener } of [...this.listeners]) listener(state);
  }

  /** The next process starts active. */
  endProcess(): void {
    this.listeners.clear();
    this.state = 'active';
  }
}
