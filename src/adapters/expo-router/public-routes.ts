type Segments = readonly string[];

const isGroup = (segment: string) => /^\(.*\)$/.test(segment);
const isRoute = (route: unknown) => typeof route === 'string' && /^\/[^?#]*$/.test(route);

/** What a URL shows of a route's name or path: `(auth)/reset/index` gives `['reset']`. */
export function segmentsOf(route: string): Segments {
  const segments = route.split('/').filter((segment) => segment !== '' && !isGroup(segment));
  return segments.at(-1) === 'index' ? segments.slice(0, -1) : segments;
}

const same = (a: Segments, b: Segments) => a.join('/') === b.join('/');

function fits([expected, ...pattern]: Segments, [actual, ...path]: Segments): boolean {
  if (expected === undefined || actual === undefined) return expected === actual;
  if (expected.startsWith('[...')) return true;
  return (expected.startsWith('[') || expected === actual) && fits(pattern, path);
}

/** The routes that show while nobody is signed in. Every other route is private. */
export class PublicRoutes {
  private readonly patterns: readonly Segments[];

  constructor(
    readonly signIn: string,
    others: readonly string[],
  ) {
    if (!isRoute(signIn) || segmentsOf(signIn).length === 0 || signIn.includes('[')) {
      throw new TypeError(
        'RouterGate: signIn must be the path of a route of its own, such as "/sign-in".',
      );
    }
    if (!Array.isArray(others) || !others.every(isRoute)) {
      throw new TypeError('RouterGate: publicRoutes must list paths, such as ["/reset/[token]"].');
    }
    this.patterns = [signIn, ...(others as Segments)].map(segmentsOf);
  }

  isSignIn(route: string): boolean {
    return same(segmentsOf(route), segmentsOf(this.signIn));
  }

  /** By the file's name, so `/reset/[token]` does not make its neighbour `reset/admin` public. */
  hasRoute(route: string): boolean {
    return this.patterns.some((pattern) => same(pattern, segmentsOf(route)));
  }

  hasPath(path: string): boolean {
    return this.patterns.some((pattern) => fits(pattern, segmentsOf(path)));
  }
}
