import { departureOf } from '../../model/presence';
import type { State } from '../../model/state';
import { padOf, screenOf, setupReason } from '../../model/view';
import type { Command } from '../../scenario';
import { missesOf, type Transitions } from './transitions';

type Path = (readonly Command[])[];

interface Edge {
  readonly commands: readonly Command[];
  /** Null if it has not always led to one node, and so is no way to get anywhere. */
  to: Node | null;
}

/**
 * All the model's states that look alike: the same screen, method, prompt, account and keys, with no
 * attempt spent, some, or all but one.
 */
export interface Node {
  readonly state: State;
  /** The commands that first came here. */
  readonly route: readonly Command[];
  readonly taken: Map<string, Edge>;
  due: (readonly Command[])[];
}

/** The nodes that one device can reach under one set of options, learnt by going there. */
export class StateGraph {
  readonly nodes = new Map<string, Node>();
  start: Node | null = null;
  private transitions: Transitions = () => [];

  explore(transitions: Transitions): void {
    this.transitions = transitions;
    for (const node of this.nodes.values()) this.schedule(node);
  }

  get unfinished(): Node | undefined {
    return [...this.nodes.values()].find(({ due }) => due.length > 0);
  }

  visit(state: State, route: readonly Command[]): Node {
    const name = nameOf(state);
    let node = this.nodes.get(name);
    if (!node) {
      node = { state, route: [...route], taken: new Map(), due: [] };
      this.nodes.set(name, node);
      this.schedule(node);
    }
    this.start ??= node;
    return node;
  }

  link(from: Node, commands: readonly Command[], to: Node | null): void {
    const name = JSON.stringify(commands);
    const known = from.taken.get(name);
    if (!known) from.taken.set(name, { commands, to });
    else if (known.to !== to) known.to = null;
  }

  /** The fewest known edges from `from` to a node that is `wanted`. */
  path(from: Node, wanted: (node: Node) => boolean): Path | null {
    const paths = new Map<Node, Path>([[from, []]]);
    for (const [node, path] of paths) {
      if (wanted(node)) return path;
      for (const { commands, to } of node.taken.values()) {
        if (to && !paths.has(to)) paths.set(to, [...path, commands]);
      }
    }
    return null;
  }

  private schedule(node: Node): void {
    const due = new Map<string, readonly Command[]>();
    for (const transition of this.transitions(node.state)) {
      const commands = [transition].flat();
      const name = JSON.stringify(commands);
      if (!node.taken.has(name)) due.set(name, commands);
    }
    node.due = [...due.values()];
  }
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
    state.afterPin,
    state.details,
    state.renewalOffered !== null,
    state.pin && state.pinKeyed,
    state.deviceKey,
    state.itemGone,
    state.keyLost,
    state.account,
    state.keptForAccount,
  ].join();
}
