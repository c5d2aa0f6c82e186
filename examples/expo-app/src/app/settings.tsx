import { SecuritySettings } from 'applock-kit/ui';
import { lock } from '../lock';
import { Action, Page } from '../parts';

export default function Settings() {
  return (
    <Page title="Settings">
      <SecuritySettings />
      <Action label="Let the token expire" onPress={() => lock.signOut({ keepMethod: true })} />
      <Action label="Sign out" onPress={lock.signOut} />
    </Page>
  );
}
