import type { State } from '../../model/state';
import type { CommandGenerator, Run } from '../../runner/runner';
import { scenario, type Command, type Scenario, type Setup } from '../../scenario';
import { StateGraph, type Node } from './state-graph';
import { all, type Parts, type Transitions } from './transitions';

/** With `transitions`, the walk chooses the scenario's commands. Without, it is run as it is. */
export type WalkScenario = Scenario & { readonly transitions?: Transitions };

export function exploring(setup: Setup, ...parts: Parts): WalkScenario {
  return { ...scenario([], setup), transitions: all(...parts) };
}

/** Keeps a failing scenario short enough to shrink. */
const MOST_COMMANDS = 300;

/** Takes every transition from every state, until none leads anywhere new. */
export async function walk(scenarios: readonly WalkScenario[], run: Run) {
  const graphs = new Map<string, StateGraph>();
  for (const { transitions, ...fixed } of scenarios) {
    if (!transitions) {
      await run(fixed);
      continue;
    }
    const { device, options } = fixed;
    const key = JSON.stringify([device, options]);
    const graph = graphs.get(key) ?? new StateGraph();
    graphs.set(key, graph);
    graph.explore(transitions);

    let stuck = false;
    do {
      // The commands that first reached a node reach it again, which the graph may not.
      const steps: readonly Command[] = stuck ? (graph.unfinished?.route ?? []) : [];
      const generator = new WalkGenerator(graph, [...steps]);
      await run({ device, options, steps }, generator);
      if (stuck && !generator.progressed)
        throw new Error('checkInvariants: a scenario did not repeat.');
      stuck = !generator.progressed;
    } while (graph.unfinished);
  }

  const nodes = [...graphs.values()].flatMap((graph) => [...graph.nodes.values()]);
  const transitions = nodes.reduce((sum, { taken }) => sum + taken.size, 0);
  return { states: nodes.length, transitions };
}

const hasDue = ({ due }: Node) => due.length > 0;

/** Chooses an untried transition if there is one here, or else goes towards the nearest. */
class WalkGenerator implements CommandGenerator {
  progressed = false;
  private last: { from: Node; transition: readonly Command[] } | null = null;

  constructor(
    private readonly graph: StateGraph,
    private readonly commands: Command[],
  ) {}

  next(state: State | null): readonly Command[] | null {
    const { graph, last } = this;
    const here = state && graph.visit(state, this.commands);
    if (last) graph.link(last.from, last.transition, here);
    if (!here || (this.progressed && this.commands.length > MOST_COMMANDS)) return null;

    this.progressed ||= hasDue(here);
    const transition = here.due.shift() ?? graph.path(here, hasDue)?.[0];
    if (!transition) return null;
    this.last = { from: here, transition };
    this.commands.push(...transition);
    return transition;
  }

  shortcut(): Command[] {
    const { graph, last } = this;
    const path = last && graph.start && graph.path(graph.start, (node) => node === last.from);
    return path ? [...path.flat(), ...last.transition] : this.commands;
  }
}
