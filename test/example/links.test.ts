import fc from 'fast-check';
import { PublicRoutes } from '../../src/adapters/expo-router/public-routes';
import { onSystemLink, redirectSystemPath } from '../../src/adapters/expo-router/system-links';
import { holdLinks, relayOf } from '../../src/adapters/navigation/hold-links';
import { pathOf, placeOf } from '../../src/adapters/navigation/link-path';

const mockUrlListeners = [];
jest.mock('expo-router', () => ({}), { virtual: true });
jest.mock('react-native', () => ({
  Linking: { addEventListener: (_type, listener) => mockUrlListeners.push(listener) },
}));

test.each([
  ['bank://pay?to=1#top', '/pay?to=1#top', '/pay'],
  ['bank:///pay/1', '/pay/1', '/pay/1'],
  ['com.bank.app:/oauth?code=a', '/oauth?code=a', '/oauth'],
  ['HTTPS://bank.example:8443/pay', '/pay', '/pay'],
  ['https://bank.example?next=/forgot', '/?next=/forgot', '/'],
  ['https://bank.example//other.example/pay', '/other.example/pay', '/other.example/pay'],
  ['exp://10.0.0.2:8081/--/pay', '/pay', '/pay'],
  ['exp+bank://expo-development-client/?url=http%3A%2F%2F10.0.0.2%3A8081', '/', '/'],
  ['/pay', '/pay', '/pay'],
  ['bank://', '/', '/'],
])('%s is at %s', (url, place, path) => {
  expect([placeOf(url), pathOf(url)]).toEqual([place, path]);
});

test('no link leads out of the app', () => {
  const part = fc.constantFrom('bank:', 'https:', '/', '//', '\\', 'a.example', '?', '#', '@', '.');
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      expect(new URL(placeOf(parts.join('')), 'https://app.example').host).toBe('app.example');
    }),
    { seed: 1, numRuns: 500 },
  );
});

describe('public routes', () => {
  const routes = new PublicRoutes('/(auth)/sign-in', ['/reset/[token]', '/help/[...topic]']);

  test.each([
    ['/sign-in', true],
    ['/sign-in/', true],
    ['/reset/42', true],
    ['/help/cards/lost', true],
    ['/', false],
    ['/reset', false],
    ['/reset/42/confirm', false],
    ['/sign-in/../pay', false],
    ['/sign-in-as', false],
  ])('%s: %s', (path, isPublic) => expect(routes.hasPath(path)).toBe(isPublic));

  test.each([['sign-in'], ['/'], ['/(auth)'], ['/[page]'], ['/sign-in?a=1'], [undefined], [{}]])(
    'signIn cannot be %j',
    (signIn) => expect(() => new PublicRoutes(signIn, [])).toThrow('signIn must be the path'),
  );

  test.each([['/forgot'], [['forgot']], [[/forgot/]]])('publicRoutes cannot be %j', (others) => {
    expect(() => new PublicRoutes('/sign-in', others)).toThrow('publicRoutes must list paths');
  });
});

test("linking options that skipped holdLinks are refused, and the host's others are kept", () => {
  const options = { prefixes: ['bank://'] };
  expect(() => relayOf(options)).toThrow('holdLinks()');
  expect(holdLinks(options)).toMatchObject(options);
});

test('a host without +native-intent is told so when a link passes the lock by', () => {
  jest.useFakeTimers();
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  onSystemLink(() => {});
  mockUrlListeners[0]();
  jest.runAllTimers();
  expect(warn.mock.calls).toEqual([[expect.stringContaining('+native-intent.ts')]]);

  mockUrlListeners[0]();
  redirectSystemPath({ path: 'bank://pay', initial: false });
  jest.runAllTimers();
  expect(warn).toHaveBeenCalledTimes(1);
});
