import { Linking } from 'react-native';
import type { Link } from './link-queue';

type UrlListener = (url: string) => void;
type MaybeUrl = string | null | undefined;

/** The two of React Navigation's `LinkingOptions` that bring links in. */
interface LinkSources {
  readonly getInitialURL?: () => MaybeUrl | Promise<MaybeUrl>;
  // `void` is React Navigation's own type for a subscription that cannot be ended.
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type
  readonly subscribe?: (listener: UrlListener) => undefined | void | (() => void);
}

/** Stands between the sources of links and the container. */
export class LinkRelay {
  container: UrlListener | null = null;

  constructor(private readonly sources: LinkSources) {}

  readonly onLink = (listener: (link: Link) => void): (() => void) => {
    const { getInitialURL = () => Linking.getInitialURL(), subscribe = onSystemUrl } = this.sources;
    void Promise.resolve(getInitialURL()).then((url) => {
      if (url) listener({ url, atLaunch: true });
    });
    const stop = subscribe((url) => listener({ url, atLaunch: false }));
    return () => stop?.();
  };
}

function onSystemUrl(listener: UrlListener): () => void {
  const subscription = Linking.addEventListener('url', ({ url }) => listener(url));
  return () => subscription.remove();
}

const relays = new WeakMap<object, LinkRelay>();

/**
 * Turns React Navigation's `linking` options into ones whose links go through the lock. Call it
 * outside any component, and give the result to both `NavigationGate` and the container.
 */
export function holdLinks<Options extends object>(linking: Options & LinkSources): Options {
  const relay = new LinkRelay(linking);
  const held = {
    ...linking,
    getInitialURL: () => null,
    subscribe(listener: UrlListener) {
      relay.container = listener;
      return () => {
        if (relay.container === listener) relay.container = null;
      };
    },
  };
  relays.set(held, relay);
  return held;
}

export function relayOf(linking: object): LinkRelay {
  const relay = relays.get(linking);
  if (!relay) throw new TypeError('NavigationGate: linking must be the result of holdLinks().');
  return relay;
}
