import type { UnavailableCause } from '../../../application/api/snapshot';
import { useAppearance } from '../appearance/appearance';
import { Button } from '../parts/button';
import { Page } from '../parts/page';
import { useAppLock } from '../use-app-lock';

export function UnavailableScreen(props: { cause: UnavailableCause; onSignOut: () => void }) {
  const { lock } = useAppLock();
  const { strings } = useAppearance();
  return (
    <Page
      icon="warning"
      title={strings.unavailableTitle}
      body={strings.unavailableBody(props.cause)}
      note={strings.unavailableCode(props.cause)}
    >
      <Button label={strings.tryAgain} onPress={lock.retry} />
      <Button kind="plain" label={strings.signOut} onPress={props.onSignOut} />
    </Page>
  );
}
