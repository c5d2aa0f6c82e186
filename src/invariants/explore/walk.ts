import type { State } from '../model/state';
import type { Guide, Play } from '../play/outcome';
import type { Move, Story } from '../story';
import { StateGraph, type Errand, type Place } from './state-graph';

/** A phone, and what to try at each place that it reaches. */
export interface Tour extends Pick<Story, 'device' | 'options'> {
  readonly errandsAt: (state: State) => readonly Errand[];
}

export interface WalkCounts {
  readonly states: number;
  readonly transitions: number;
}

/** Keeps a failing story short enough to shrink. */
const LONGEST_STORY = 300;

/** Takes every errand at every place, until no errand leads anywhere new. A story is just played. */
export async function walk(tours: readonly (Tour | Story)[], play: Play): Promise<WalkCounts> {
  const graphs = new Map<string, StateGraph>();
  for (const tour of tours) {
    if ('steps' in tour) {
      await play(tour);
      continue;
    }
    const { device, options, errandsAt } = tour;
    const phone = JSON.stringify([device, options]);
    const graph = graphs.get(phone) ?? new StateGraph();
    graphs.set(phone, graph);
    graph.plan(errandsAt);

    let stuck = false;
    do {
      // The story that first reached a place reaches it again, which the graph may not.
      const steps: readonly Move[] = stuck ? (graph.unfinished?.route ?? []) : [];
      const walker = new Walker(graph, [...steps]);
      await play({ device, options, steps }, walker);
      if (stuck && !walker.progressed) throw new Error('checkInvariants: a story did not repeat.');
      stuck = !walker.progressed;
    } while (graph.unfinished);
  }

  const places = [...graphs.values()].flatMap((graph) => [...graph.places.values()]);
  const transitions = places.reduce((sum, { taken }) => sum + taken.size, 0);
  return { states: places.length, transitions };
}

const hasErrands = ({ due }: Place) => due.length > 0;

/** Guides one story: an untried errand if there is one here, or else towards the nearest. */
class Walker implements Guide {
  progressed = false;
  private last: { from: Place; errand: Errand } | null = null;

  constructor(
    private readonly graph: StateGraph,
    private readonly moves: Move[],
  ) {}

  next(state: State | null): Errand | null {
    const { graph, last } = this;
    const here = state && graph.visit(state, this.moves);
    if (last) graph.link(last.from, last.errand, here);
    if (!here || (this.progressed && this.moves.length > LONGEST_STORY)) return null;

    this.progressed ||= hasErrands(here);
    const errand = here.due.shift() ?? graph.path(here, hasErrands)?.[0];
    if (!errand) return null;
    this.last = { from: here, errand };
    this.moves.push(...errand);
    return errand;
  }

  shortcut(): Move[] {
    const { graph, last } = this;
    const path = last && graph.start && graph.path(graph.start, (place) => place === last.from);
    return path ? [...path.flat(), ...last.errand] : this.moves;
  }
}
