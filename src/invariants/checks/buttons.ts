import type { Snapshot } from '../../index';
import { overtakersOf, type Intent, type Step } from '../scenario';
import { Check } from './check';

/** Compares the screen before each press with the screen once the lock has come to rest. */
export class ButtonsCheck extends Check {
  readonly invariants = {
    // The snapshot differs, a prompt has opened, or on `unavailable` the intent has failed.
    'visible-result': 'Every button that a screen offers has a visible result.',
  };

  private press: { snapshot: Snapshot; prompts: number } | null = null;

  acting(step: Step): void {
    const { snapshot, device, gate } = this.harness;
    const alone = !gate && overtakersOf(step).length === 0;
    const inReach = device.appState === 'active' && !device.prompt;
    this.press =
      alone && inReach && offers(snapshot, step) ? { snapshot, prompts: device.promptCount } : null;
  }

  /** An absence in the middle of a press voids it, or ends the flow that it began. */
  moved(): void {
    this.press = null;
  }

  /** Another writer has overtaken the press, and the screen follows whatever that one wrote. */
  answered(_: unknown, answer: unknown): void {
    if (answer === 'conflict') this.press = null;
  }

  /** Storage came back, so the lock left that screen. A second fault may then have returned it there. */
  recorded(): void {
    if (this.press?.snapshot.screen === 'unavailable') this.press = null;
  }

  settled(): void {
    const { press } = this;
    const { snapshot, device, process, effects } = this.harness;
    this.press = null;
    if (!press || !process.alive) return;
    if (device.promptCount > press.prompts) return;
    // That screen shows a failed attempt from the intent's result.
    if (snapshot.screen === 'unavailable' && effects.result?.ok === false) return;
    if (JSON.stringify(snapshot) !== JSON.stringify(press.snapshot)) return;
    this.fail(
      'visible-result',
      `The screen "${snapshot.screen}" is as it was, and no prompt opened.`,
    );
  }
}

function offers(snapshot: Snapshot, step: Step): boolean {
  if (step.do === 'call') return buttonsOn(snapshot).includes(step.intent);
  const { screen, alert, prompting, policy } = snapshot;
  const choosing = screen === 'setup' && !alert && !prompting;
  return step.do === 'choose' && choosing && policy.allowedMethods.includes(step.method);
}

/** Those of the built-in screens and settings. A pad's digits are the screen's own state. */
function buttonsOn(snapshot: Snapshot): (Intent | false | undefined)[] {
  const { screen, alert, prompting, method, backupPin, promptTrouble, offersRenewal } = snapshot;
  if (alert ?? (screen === 'app' && (offersRenewal ?? promptTrouble)))
    return ['confirmAlert', 'dismissAlert'];
  const allows = snapshot.policy.allowedMethods;
  switch (screen) {
    case 'unavailable':
      return ['retry', snapshot.canStartOver ? 'startOver' : 'signOut'];
    case 'device-lock':
      return [
        !prompting && 'authenticate',
        backupPin && 'usePin',
        snapshot.stepUpDetails ? 'cancel' : 'signOut',
      ];
    case 'pin-pad':
    case 'setup':
      return [
        !prompting && (snapshot.pinEntry ?? snapshot.setup)?.cancellable && 'cancel',
        'signOut',
      ];
    case 'app':
      if (prompting) return [];
      return [
        (method === 'pin' || backupPin) && 'changePin',
        method === 'pin' && allows.includes('device') && 'switchToDevice',
        method === 'device' && allows.includes('pin') && 'switchToPin',
        method === 'none' && 'openSetup',
        snapshot.canRenewDevice && 'renewDevice',
      ];
    default:
      return [];
  }
}
