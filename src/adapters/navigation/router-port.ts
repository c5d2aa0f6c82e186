import type { Link, Side } from './link-queue';

/** What the gate needs from a router. */
export interface RouterPort {
  /** Reports the system's links, and keeps them from the router. Returns unsubscribe. */
  readonly onLink: (listener: (link: Link) => void) => () => void;
  /** Reports each change of the navigation state. Returns unsubscribe. */
  readonly onChange: (listener: () => void) => () => void;
  /** Whether the navigator of the side that shows has mounted. */
  readonly isReady: () => boolean;
  /** Leaves a route that does not belong on `side`, and says whether it had to. */
  readonly redirect?: (side: Side) => boolean;
  readonly open: (url: string) => void;
}
