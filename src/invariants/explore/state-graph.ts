import { departureOf } from '../model/presence';
import type { State } from '../model/state';
import { padOf, screenOf, setupReason } from '../model/view';
import type { Move } from '../story';

/** Moves that are made together, as one transition. */
export type Errand = readonly Move[];

interface Transition {
  readonly errand: Errand;
  /** Null if it has not always led to one place, and so is no way to get anywhere. */
  to: Place | null;
}

/** All the model's states that look alike to the user, and have as many attempts left. */
export interface Place {
  readonly state: State;
  /** The story that first came here. */
  readonly route: readonly Move[];
  readonly taken: Map<string, Transition>;
  due: Errand[];
}

/** The places that one device can reach under one set of options, learnt by going there. */
export class StateGraph {
  readonly places = new Map<string, Place>();
  start: Place | null = null;
  private errandsAt: (state: State) => readonly Errand[] = () => [];

  plan(errandsAt: (state: State) => readonly Errand[]): void {
    this.errandsAt = errandsAt;
    for (const place of this.places.values()) this.schedule(place);
  }

  get unfinished(): Place | undefined {
    return [...this.places.values()].find(({ due }) => due.length > 0);
  }

  visit(state: State, route: readonly Move[]): Place {
    const name = nameOf(state);
    let place = this.places.get(name);
    if (!place) {
      place = { state, route: [...route], taken: new Map(), due: [] };
      this.places.set(name, place);
      this.schedule(place);
    }
    this.start ??= place;
    return place;
  }

  link(from: Place, errand: Errand, to: Place | null): void {
    const name = JSON.stringify(errand);
    const known = from.taken.get(name);
    if (!known) from.taken.set(name, { errand, to });
    else if (known.to !== to) known.to = null;
  }

  /** The fewest known moves from `from` to a place that is `wanted`. */
  path(from: Place, wanted: (place: Place) => boolean): Errand[] | null {
    const paths = new Map<Place, Errand[]>([[from, []]]);
    for (const [place, path] of paths) {
      if (wanted(place)) return path;
      for (const { errand, to } of place.taken.values()) {
        if (to && !paths.has(to)) paths.set(to, [...path, errand]);
      }
    }
    return null;
  }

  private schedule(place: Place): void {
    const byName = new Map(this.errandsAt(place.state).map((each) => [JSON.stringify(each), each]));
    place.due = [...byName].filter(([name]) => !place.taken.has(name)).map(([, errand]) => errand);
  }
}

export function missesOf({ misses, rules, session }: State): 'none' | 'some' | 'all but one' {
  if (misses === 0 || session === 'out') return 'none';
  return misses === rules.maxAttempts - 1 ? 'all but one' : 'some';
}

function nameOf(state: State): string {
  const screen = screenOf(state);
  const outline = [JSON.stringify(state.shippedRules), screen, state.method, state.upgrading];
  if (state.power !== 'on' || departureOf(state)) return [...outline, state.found, 'unseen'].join();
  const pad = padOf(state);
  return [
    ...outline,
    pad,
    pad === 'verify-legacy' && state.afterOldPin,
    setupReason(state),
    state.notice ?? state.alert,
    state.prompt,
    missesOf(state),
    state.delayMs > 0,
    state.backupPad,
    state.pin && state.pinKeyed,
    state.deviceKey,
    state.itemGone,
    state.keyLost,
    state.account,
    state.keptForAccount,
  ].join();
}
