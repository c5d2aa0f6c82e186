import { AppState as NativeAppState } from 'react-native';
import type { AppState, Clock, Lifecycle } from '../../ports';
import { isAndroid } from './platform';

/** An always-on display makes a phone that was just locked say `active`, from about 1.4 s. */
const BOUNCE_MS = { earliest: 1000, latest: 3000 };

/** React Native also says `unknown`, `extension` and null. Android has no `inactive`. */
function toAppState(status: string | null): AppState {
  if (status === 'active' || status === 'background') return status;
  return isAndroid() ? 'background' : 'inactive';
}

export function currentAppState(): AppState {
  return toAppState(NativeAppState.currentState);
}

function mayBeBounce(awayMs: number): boolean {
  return !isAndroid() && awayMs >= BOUNCE_MS.earliest && awayMs <= BOUNCE_MS.latest;
}

/** A return that may be a bounce is reported through `inactive`, which makes the lock doubt it. */
export function createLifecycle(clock: Pick<Clock, 'now'>): Lifecycle {
  let passingThrough = false;

  function passThroughInactive(listener: (state: AppState) => void): void {
    passingThrough = true;
    try {
      listener('inactive');
    } finally {
      passingThrough = false;
    }
  }

  return {
    current: () => (passingThrough ? 'inactive' : currentAppState()),
    subscribe(listener) {
      let last = currentAppState();
      // By the wall clock: the other stops in sleep, and would make a night look like a moment.
      let leftAt: number | null = null;
      const subscription = NativeAppState.addEventListener('change', (status) => {
        const state = toAppState(status);
        if (state === last) return;
        const isDoubtful =
          state === 'active' && leftAt !== null && mayBeBounce(clock.now() - leftAt);
        last = state;
        leftAt = state === 'background' ? clock.now() : null;
        if (isDoubtful) passThroughInactive(listener);
        listener(state);
      });
      return () => subscription.remove();
    },
  };
}
