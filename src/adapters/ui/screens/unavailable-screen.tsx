import type { UnavailableCause } from '../../../application/api/snapshot';
import { useAppearance } from '../appearance/appearance';
import { Button } from '../parts/button';
import { Page } from '../parts/page';
import { useAppLock } from '../use-app-lock';
import type { Question } from './questions';

export function UnavailableScreen(props: {
  cause: UnavailableCause;
  ask: (question: Question) => void;
}) {
  const { lock, snapshot } = useAppLock();
  const { strings } = useAppearance();
  return (
    <Page
      icon="warning"
      title={strings.unavailableTitle}
      body={strings.unavailableBody(props.cause, snapshot.canStartOver)}
      note={strings.unavailableCode(props.cause)}
    >
      <Button label={strings.tryAgain} onPress={lock.retry} />
      {snapshot.canStartOver ? (
        <Button kind="plain" label={strings.startOver} onPress={() => props.ask('start-over')} />
      ) : (
        <Button kind="plain" label={strings.signOut} onPress={() => props.ask('sign-out')} />
      )}
    </Page>
  );
}
