import type { PortCall } from './observer';

interface Hung {
  readonly call: PortCall;
  readonly release: () => void;
  overdue: boolean;
}

/** The port calls of one process that have not answered, and will not until they are told to. */
export class Hangs {
  private hung: Hung[] = [];
  private announce: (() => void) | null = null;

  /** The name of a call whose deadline has yet to pass. */
  get fresh(): string | undefined {
    return this.hung.find(({ overdue }) => !overdue)?.call.name;
  }

  /** Resolves if a call hangs that the lock may be waiting for. */
  next(): Promise<void> {
    return new Promise((resolve) => (this.announce = resolve));
  }

  hold(call: PortCall, blocks: boolean): Promise<void> {
    if (blocks) this.announce?.();
    return new Promise((release) => this.hung.push({ call, release, overdue: false }));
  }

  markOverdue(): void {
    for (const each of this.hung) each.overdue = true;
  }

  release(): void {
    for (const { call, release, overdue } of this.hung.splice(0)) {
      call.late = overdue;
      release();
    }
  }
}
