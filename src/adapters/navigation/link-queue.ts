import type { AppLock } from '../../index';
import { pathOf } from './link-path';

/** The two halves of a host, named after the lock's screens that show them. */
export type Side = 'sign-in' | 'app';

export interface Link {
  readonly url: string;
  /** The system says that the app was launched with it. */
  readonly atLaunch: boolean;
}

export interface LinkRules {
  /** Whether a link may open while nobody is signed in. Given its path, such as `/reset/42`. */
  readonly isPublic?: (path: string) => boolean;
  /** Whether a link waits through a sign-in, where it would be dropped. Given its path. */
  readonly acrossSignIn?: (path: string) => boolean;
}

/** `held`: the lock has not let it go yet. `released`: it has, and only a navigator is awaited. */
type Standing = 'public' | 'held' | 'released';

/** Keeps links, in order, from their arrival until a navigator that the user can see takes them. */
export class LinkQueue {
  private readonly waiting = new Map<string, Standing>();
  private readonly listeners = new Set<() => void>();
  private launchUrl: string | null = null;
  private latestUrl: string | null = null;

  constructor(private readonly lock: AppLock) {
    lock.subscribe(() => {
      if (!lock.getSnapshot().contentMounted) this.dropReleased();
    });
  }

  add({ url, atLaunch }: Link, rules: LinkRules): void {
    // Asked again for the launch link, Android repeats it and Expo on iOS gives the latest link.
    if (atLaunch && (url === this.launchUrl || url === this.latestUrl)) return;
    if (atLaunch) this.launchUrl = url;
    else this.latestUrl = url;
    if (this.waiting.has(url)) return;

    const path = pathOf(url);
    if (rules.isPublic?.(path) === true) this.set(url, 'public');
    else void this.hold(url, rules.acrossSignIn?.(path) === true);
  }

  /** Removes and gives the oldest link that may open on `side`, if that side is in plain view. */
  take(side: Side): string | undefined {
    const { screen, covered, alert, offersRenewal, promptTrouble, signOutPending } =
      this.lock.getSnapshot();
    const underAlert = alert ?? offersRenewal ?? promptTrouble;
    if (screen !== side || covered || underAlert || signOutPending) return undefined;
    const [url] = [...this.waiting].find(([, standing]) => standing !== 'held') ?? [];
    if (url !== undefined) this.waiting.delete(url);
    return url;
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private async hold(url: string, acrossSignIn: boolean): Promise<void> {
    this.waiting.set(url, 'held');
    const release = () => this.set(url, 'released');
    const outcome = await this.lock.whenUnlocked(release, 'deep-link', { acrossSignIn });
    if (outcome === 'dropped') this.waiting.delete(url);
  }

  private set(url: string, standing: Standing): void {
    this.waiting.set(url, standing);
    for (const listener of this.listeners) listener();
  }

  private dropReleased(): void {
    for (const [url, standing] of this.waiting) {
      if (standing === 'released') this.waiting.delete(url);
    }
  }
}

const queues = new WeakMap<AppLock, LinkQueue>();

/** The queue lives as long as its lock, because a router may mount the gate anew. */
export function linkQueueOf(lock: AppLock): LinkQueue {
  const queue = queues.get(lock) ?? new LinkQueue(lock);
  queues.set(lock, queue);
  return queue;
}
