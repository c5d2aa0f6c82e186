import type { SessionState } from './session';

interface Waiting {
  readonly acrossSignIn: boolean;
  readonly settle: (runs: boolean) => void;
}

/** `whenUnlocked`, where only the start and the host's sign-in stand before the app. */
export class WaitingActions {
  private waiting: Waiting[] = [];
  private session: SessionState['is'] = 'stopped';

  async hold(action: () => unknown, acrossSignIn: boolean): Promise<'ran' | 'dropped'> {
    const runs = await new Promise<boolean>((settle) => {
      this.waiting.push({ acrossSignIn, settle });
      this.review();
    });
    // An earlier action may itself have signed out.
    if (!runs || this.session !== 'signed-in') return 'dropped';
    await action();
    return 'ran';
  }

  follow({ is }: SessionState): void {
    this.session = is;
    if (is === 'stopped') this.settle(() => true, false);
    else this.review();
  }

  private review(): void {
    if (this.session === 'signed-in') this.settle(() => true, true);
    if (this.session === 'signing-out' || this.session === 'signed-out') {
      this.settle(({ acrossSignIn }) => !acrossSignIn, false);
    }
  }

  private settle(isDue: (each: Waiting) => boolean, runs: boolean): void {
    for (const each of this.waiting.filter(isDue)) each.settle(runs);
    this.waiting = this.waiting.filter((each) => !isDue(each));
  }
}
