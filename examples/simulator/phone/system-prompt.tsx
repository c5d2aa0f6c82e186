import { Action } from '../panels/fields';
import { useSimulation } from '../use-simulation';

const IOS_STAGES = {
  'face-id': { title: 'Face ID', match: 'Right face', mismatch: 'Wrong face' },
  'touch-id': { title: 'Touch ID', match: 'Right finger', mismatch: 'Wrong finger' },
  passcode: { title: 'Enter passcode', match: 'Right passcode', mismatch: 'Wrong passcode' },
};

const ANDROID_STAGES = {
  'face-id': { ...IOS_STAGES['face-id'], title: 'Face' },
  'touch-id': { ...IOS_STAGES['touch-id'], title: 'Fingerprint' },
  passcode: { title: 'Screen lock', match: 'Right screen lock', mismatch: 'Wrong screen lock' },
};

/** Stands in for the prompt that the system draws above the app. */
export function SystemPrompt() {
  const { device, hardware } = useSimulation();
  if (!device.prompt) return null;
  const stages = hardware.model === 'android' ? ANDROID_STAGES : IOS_STAGES;
  const stage = stages[device.prompt.stage === 'biometric' ? hardware.sensor : 'passcode'];
  const lockedSeconds = Math.ceil(device.passcodeLockedForMs / 1000);
  const lockedOut = device.prompt.stage === 'passcode' && lockedSeconds > 0;
  return (
    <div className="system-prompt">
      <div role="dialog" aria-label="System prompt">
        <h2>{stage.title}</h2>
        <p>
          {lockedOut ? `Too many attempts. Try again in ${lockedSeconds} s.` : device.promptReason}
        </p>
        <Action label={stage.match} disabled={lockedOut} run={() => device.answerPrompt('match')} />
        <Action
          label={stage.mismatch}
          disabled={lockedOut}
          run={() => device.answerPrompt('mismatch')}
        />
        <Action label="Cancel" run={() => device.answerPrompt('cancel')} />
      </div>
    </div>
  );
}
