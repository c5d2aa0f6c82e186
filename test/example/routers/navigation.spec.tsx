import { createNavigationContainerRef, Link, NavigationContainer } from '@react-navigation/native';
import { createNativeStackNavigator } from '@react-navigation/native-stack';
import { render } from '@testing-library/react-native';
import { holdLinks, NavigationGate } from 'applock-kit/navigation';
import { Linking } from 'react-native';
import { Phone } from './phone';
import { describeSituations } from './situations';
import { createLoader } from './slow';

const { Navigator, Screen } = createNativeStackNavigator();
const screens = {
  Home: '',
  Payee: 'payees/:id',
  Transfer: 'transfer',
  Invite: 'invite',
  Forgot: 'forgot',
  Callback: 'oauth/callback',
};

const PLACEMENTS = {
  'one container, around the gate': (contain, gate, signIn, app) => contain(gate(signIn, app)),
  'a container on each side': (contain, gate, signIn, app) => gate(contain(signIn), contain(app)),
};

let navigationRef;
let splashHidden;

async function launch(place, phone, url = null, { slow = false, sources = {} } = {}) {
  jest.useFakeTimers();
  Linking.getInitialURL = async () => url;
  Linking.addEventListener = phone.addUrlListener;
  navigationRef = createNavigationContainerRef();
  splashHidden = false;
  const prefixes = ['bank://', 'https://bank.example'];
  const linking = holdLinks({ prefixes, config: { screens }, ...sources });
  const { Page } = phone;
  const { Loaded, load } = createLoader(slow);

  const signIn = (
    <Navigator>
      <Screen name="SignIn">
        {() => (
          <Page name="sign-in">
            <Link screen="Forgot">Forgot your password?</Link>
          </Page>
        )}
      </Screen>
      <Screen name="Forgot">{() => <Page name="forgot" />}</Screen>
      <Screen name="Callback">
        {({ route }) => <Page name={`callback ${route.params.code}`} />}
      </Screen>
    </Navigator>
  );
  const app = (
    <Loaded>
      <Navigator>
        <Screen name="Home">{() => <Page name="home" />}</Screen>
        <Screen name="Payee">{({ route }) => <Page name={`payee ${route.params.id}`} />}</Screen>
        <Screen name="Transfer" options={{ presentation: 'modal' }}>
          {() => <Page name="transfer" />}
        </Screen>
        <Screen name="Invite">{() => <Page name="invite" />}</Screen>
        <Screen name="Forgot">{() => <Page name="forgot" />}</Screen>
      </Navigator>
    </Loaded>
  );
  const contain = (children) => (
    <NavigationContainer ref={navigationRef} linking={linking}>
      {children}
    </NavigationContainer>
  );
  const gate = (signIn, children) => (
    <NavigationGate
      {...{ lock: phone.lock, linking, navigationRef, signIn, children }}
      isPublic={(path) => ['/forgot', '/oauth/callback'].includes(path)}
      acrossSignIn={(path) => path === '/invite'}
      onReady={() => (splashHidden = true)}
    />
  );

  await phone.afterRender(render(place(contain, gate, signIn, app)));
  return { load };
}

describe.each(Object.entries(PLACEMENTS))('%s', (_name, place) => {
  describeSituations({
    launch: (...given) => launch(place, ...given),
    canGoBack: () => navigationRef.canGoBack(),
    splashHidden: () => splashHidden,
  });

  test('a screen that both sides have is not carried over a sign-out', async () => {
    const phone = await Phone.withPin();
    await launch(place, phone, 'bank://forgot');
    await phone.unlock();
    await phone.signOut();
    expect(phone.mounts).toEqual(['home', 'forgot', 'sign-in']);
  });

  test("links from the host's own sources, such as notifications, wait too", async () => {
    let notify;
    const sources = {
      getInitialURL: async () => 'bank://payees/1',
      subscribe: (listener) => void (notify = listener),
    };
    const phone = await Phone.withPin();
    await launch(place, phone, null, { sources });
    await phone.do(() => notify('bank://transfer'));
    await phone.unlock();
    expect(phone.mounts).toEqual(['home', 'payee 1', 'transfer']);
  });
});
