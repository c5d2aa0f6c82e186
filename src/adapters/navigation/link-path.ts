/** These two development apps wrap the app's link in one of their own. */
const EXPO_GO = /^exps?:\/\/[^/?#]*(?:\/--(?=\/))?/;
const DEVELOPMENT_CLIENT = /^[^:/]+:\/\/expo-development-client\b/;

const WEB_ORIGIN = /^https?:\/\/[^/?#]*/i;
const SCHEME = /^[a-z][\w+.-]*:/i;

/**
 * A link's place in the app, with its query: `bank://pay?to=1` and `https://bank.example/pay?to=1`
 * both give `/pay?to=1`. It begins with one slash, as a router takes two for another site.
 */
export function placeOf(url: string): string {
  if (DEVELOPMENT_CLIENT.test(url)) return '/';
  const origin = [EXPO_GO, WEB_ORIGIN].find((pattern) => pattern.test(url)) ?? SCHEME;
  return url.replace(origin, '').replace(/^[/\\]*/, '/');
}

/** The place without its query and fragment, which a host's rule must not be fooled by. */
export function pathOf(url: string): string {
  return placeOf(url).replace(/[?#][^]*$/, '');
}
