import { NEAR_MISSES, WEAK_EXAMPLES } from '../model/patterns';
import { call } from '../rig/owner';
import type { Move, Story } from '../story';
import { choose, SIGN_IN } from './moves';

/** Offers each example as a new PIN, under the policy that warns of weak ones. */
export function weakPinStories(): Story[] {
  const offer = (text: string): Move[] =>
    WEAK_EXAMPLES.includes(text)
      ? [{ do: 'submit', text }, call('dismissAlert')]
      : [{ do: 'submit', text }, call('cancel'), choose('pin')];
  return [4, 5, 6, 7, 8].map((pinLength) => {
    const pins = [...WEAK_EXAMPLES, ...NEAR_MISSES].filter(({ length }) => length === pinLength);
    const steps = [SIGN_IN, choose('pin'), ...pins.flatMap(offer)];
    return { device: {}, options: { weakPins: 'warn', pinLength }, steps };
  });
}
