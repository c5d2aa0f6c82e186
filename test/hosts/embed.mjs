import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { snippetsOf } from '../package/snippets.mjs';
import { writeFiles } from '../package/workspace.mjs';
import { editJson } from './template.mjs';

const LOCK = snippetsOf('README.md', '## Embed it')['src/lock.ts'];

const SIGN_IN = `
  import { useAppLock } from 'applock-kit/ui';
  import { Button } from 'react-native';

  export default function SignIn() {
    return <Button title="Sign in" onPress={useAppLock().lock.signedIn} />;
  }`;

function routedFiles(layout, original) {
  const routes = dirname(layout);
  return {
    [join(routes, '../lock.ts')]: LOCK,
    [join(routes, '../template-layout.tsx')]: original,
    [join(routes, 'sign-in.tsx')]: SIGN_IN,
    [join(routes, '+native-intent.ts')]:
      "export { redirectSystemPath } from 'applock-kit/expo-router';",
    [layout]: `
      import { RouterGate } from 'applock-kit/expo-router';
      import { lock } from '../lock';
      import Layout from '../template-layout';

      export default function Root() {
        return <RouterGate lock={lock} signIn="/sign-in"><Layout /></RouterGate>;
      }`,
  };
}

function plainFiles(original) {
  return {
    'lock.ts': LOCK,
    'sign-in.tsx': SIGN_IN,
    'template-app.tsx': original,
    'App.tsx': `
      import { AppLockGate } from 'applock-kit/ui';
      import { lock } from './lock';
      import SignIn from './sign-in';
      import App from './template-app';

      export default function Root() {
        return <AppLockGate lock={lock} signIn={<SignIn />}><App /></AppLockGate>;
      }`,
  };
}

/** Puts the lock round the template's root component, and adds the one plugin. */
export function embedLock(app, { layout }) {
  const original = readFileSync(join(app, layout ?? 'App.tsx'), 'utf8');
  writeFiles(app, layout ? routedFiles(layout, original) : plainFiles(original));
  editJson(join(app, 'app.json'), ({ expo }) => {
    expo.plugins = [...(expo.plugins ?? []), 'applock-kit'];
    expo.ios = { ...expo.ios, bundleIdentifier: 'com.example.host' };
    expo.android = { ...expo.android, package: 'com.example.host' };
  });
}
