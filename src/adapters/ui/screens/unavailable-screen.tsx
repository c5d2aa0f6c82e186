import type { UnavailableCause } from '../../../application/api/snapshot';
import { useAppearance } from '../appearance/appearance';
import { Button } from '../parts/button';
import { Notice } from '../parts/notice';
import { Page } from '../parts/page';
import { Progress } from '../parts/progress';
import { useAppLock } from '../use-app-lock';
import type { Question } from './questions';
import type { Attempt } from './use-way-out';

interface UnavailableProps {
  readonly cause: UnavailableCause;
  readonly attempt: Attempt | null;
  readonly onRetry: () => unknown;
  readonly ask: (question: Question) => void;
}

export function UnavailableScreen({ cause, attempt, onRetry, ask }: UnavailableProps) {
  const { canStartOver } = useAppLock().snapshot;
  const { strings } = useAppearance();
  return (
    <Page
      icon="warning"
      title={strings.unavailableTitle}
      body={strings.unavailableBody(cause, canStartOver)}
      note={strings.unavailableCode(cause)}
      notice={attempt && <Outcome {...attempt} />}
    >
      <Button label={strings.tryAgain} disabled={attempt?.pending} onPress={onRetry} />
      {canStartOver ? (
        <Button kind="plain" label={strings.startOver} onPress={() => ask('start-over')} />
      ) : (
        <Button kind="plain" label={strings.signOut} onPress={() => ask('sign-out')} />
      )}
    </Page>
  );
}

function Outcome({ way, pending, times }: Attempt) {
  const { strings } = useAppearance();
  if (pending) {
    return <Progress text={way === 'retry' ? strings.retrying : strings.signingOutTitle} />;
  }
  const titles = {
    retry: strings.retryFailed,
    signOut: strings.signOutUnfinished,
    startOver: strings.startOverFailed,
  };
  const repeat = times > 1 ? strings.failedTimes(times) : undefined;
  return <Notice title={titles[way]} body={strings.lastResort} repeat={repeat} />;
}
