import { renderRouter, screen } from 'expo-router/testing-library';
import { redirectSystemPath, RouterGate } from 'applock-kit/expo-router';
import { Link, router, Slot, Stack, Tabs, useLocalSearchParams } from 'expo-router';
import { NativeTabs } from 'expo-router/unstable-native-tabs';
import { Phone } from './phone';
import { describeSituations } from './situations';
import { createLoader } from './slow';

const mockHideSplash = jest.fn();
jest.mock('expo-router/build/utils/splash', () => ({
  ...jest.requireActual('expo-router/build/utils/splash'),
  hideAsync: async () => mockHideSplash(),
}));

let current: Phone;
require('expo-linking').addEventListener = (...given) => current.addUrlListener(...given);

/** Where a host keeps its files, and what its root layout renders. */
const LAYOUTS = {
  'a stack of files': {
    home: '',
    auth: '',
    navigator: (
      <Stack>
        <Stack.Screen name="index" />
        <Stack.Screen name="transfer" options={{ presentation: 'modal' }} />
      </Stack>
    ),
  },
  'tabs as the anchor, and a group for the sign-in': {
    home: '(tabs)/',
    auth: '(auth)/',
    settings: { anchor: '(tabs)' },
    files: {
      '(tabs)/_layout': () => (
        <Tabs>
          <Tabs.Screen name="index" />
        </Tabs>
      ),
      '(auth)/_layout': () => <Stack />,
    },
    navigator: (
      <Stack>
        <Stack.Screen name="(tabs)" />
        <Stack.Screen name="transfer" options={{ presentation: 'modal' }} />
      </Stack>
    ),
  },
};
const [FLAT] = Object.values(LAYOUTS);

async function launch(layout, phone, url = 'bank:///', { slow = false, gate = {} } = {}) {
  current = phone;
  mockHideSplash.mockClear();
  const { Page } = phone;
  const { Loaded, load } = createLoader(slow);
  const Payee = () => <Page name={`payee ${useLocalSearchParams().id}`} />;
  const Callback = () => <Page name={`callback ${useLocalSearchParams().code}`} />;
  const Root = () => (
    <RouterGate
      lock={phone.lock}
      signIn="/sign-in"
      publicRoutes={['/forgot', '/oauth/callback', '/reset/[token]']}
      acrossSignIn={(path) => path === '/invite'}
      {...gate}
    >
      <Loaded>{layout.navigator}</Loaded>
    </RouterGate>
  );
  const files = {
    // The test tools reduce `initialUrl` to its path, where a phone gives the whole link.
    '+native-intent': {
      redirectSystemPath: (link) =>
        redirectSystemPath(link.initial ? { ...link, path: url } : link),
    },
    _layout: { default: Root, unstable_settings: layout.settings },
    [`${layout.home}index`]: () => <Page name="home" />,
    'payees/[id]': Payee,
    transfer: () => <Page name="transfer" />,
    invite: () => <Page name="invite" />,
    [`${layout.auth}sign-in`]: () => (
      <Page name="sign-in">
        <Link href="/forgot">Forgot your password?</Link>
        <Link href="/transfer">Transfer</Link>
      </Page>
    ),
    [`${layout.auth}forgot`]: () => <Page name="forgot" />,
    'oauth/callback': Callback,
    reset: () => <Page name="reset" />,
    'reset/[token]': () => <Page name="reset by token" />,
    'reset/admin': () => <Page name="reset by admin" />,
    ...layout.files,
  };
  if (layout.initialUrl) delete files['+native-intent'];
  await phone.afterRender(renderRouter(files, { initialUrl: layout.initialUrl }));
  return { load };
}

describe.each(Object.entries(LAYOUTS))('%s', (_name, layout) => {
  describeSituations({
    launch: (...given) => launch(layout, ...given),
    canGoBack: () => router.canGoBack(),
    splashHidden: () => mockHideSplash.mock.calls.length > 0,
  });

  test('a Link to a private route mounts nothing, and keeps the sign-in as it was', async () => {
    const phone = new Phone();
    await launch(layout, phone);
    await phone.press('Transfer');
    expect([phone.page, phone.mounts]).toEqual(['sign-in', ['sign-in']]);
  });
});

test("the default template's native tabs, which have no sign-in among them", async () => {
  const navigator = (
    <NativeTabs>
      <NativeTabs.Trigger name="index" />
      <NativeTabs.Trigger name="invite" />
    </NativeTabs>
  );
  const phone = new Phone();
  await launch({ ...FLAT, navigator }, phone, 'bank://invite');
  expect(phone.mounts).toEqual(['sign-in']);
  await phone.signIn();
  expect(screen).toHavePathname('/invite');
  await phone.signOut();
  expect(phone.page).toBe('sign-in');
  await phone.signIn();
  expect(screen).toHavePathname('/');
});

test('a sign-in leads home when the first screen is another', async () => {
  const files = { '(tabs)/_layout': () => <Slot />, '(auth)/_layout': () => <Slot /> };
  const phone = new Phone();
  await launch({ home: '(tabs)/', auth: '(auth)/', files, navigator: <Stack /> }, phone);
  await phone.signIn();
  expect([phone.page, router.canGoBack()]).toEqual(['home', false]);
});

test("a public route's neighbours stay private", async () => {
  const phone = new Phone();
  await launch(FLAT, phone, 'bank://reset/42');
  await phone.do(() => router.push('/reset'));
  await phone.openUrl('bank://reset/admin');
  expect([phone.page, phone.mounts]).toEqual(['sign-in', ['sign-in', 'reset by token']]);
});

test('a link to the sign-in does nothing while signed in', async () => {
  const phone = await Phone.withPin();
  await launch(FLAT, phone, 'bank://sign-in');
  await phone.unlock();
  expect(phone.mounts).toEqual(['home']);
});

test('a link opens after one that matched no route', async () => {
  const phone = await Phone.withPin();
  await launch(FLAT, phone, 'bank://no/such/page');
  await phone.unlock();
  await phone.leaveAndReturn();
  await phone.openUrl('bank://payees/8');
  await phone.unlock();
  expect([phone.page, phone.mountsUnderCover.includes('payee 8')]).toEqual(['payee 8', false]);
});

describe('an address that the router starts on, as on the web', () => {
  test.each([
    ['/payees/9', 'payee 9'],
    ['/sign-in', 'home'],
  ])('signed in, %s shows %s', async (initialUrl, page) => {
    const phone = await Phone.withPin();
    await launch({ ...FLAT, initialUrl }, phone);
    await phone.unlock();
    expect(phone.page).toBe(page);
  });

  test.each([
    ['/payees/9', 'sign-in'],
    ['/forgot', 'forgot'],
  ])('signed out, %s shows %s', async (initialUrl, page) => {
    const phone = new Phone();
    await launch({ ...FLAT, initialUrl }, phone);
    await phone.signIn();
    expect(phone.mounts).toEqual([page, 'home']);
  });
});

test('a sign-in route that does not exist is an error, where a catch-all would loop', async () => {
  jest.spyOn(console, 'error').mockImplementation(() => {});
  const layout = { ...FLAT, files: { '+not-found': () => null } };
  await expect(
    launch(layout, new Phone(), undefined, { gate: { signIn: '/login' } }),
  ).rejects.toThrow('signIn is "/login", but the app has no such route');
  console.error.mockReset();
});
