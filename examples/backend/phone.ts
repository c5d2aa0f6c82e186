import { createAppLock, type AppLock, type AppLockOptions, type Details } from 'applock-kit';
import { createFakeDevice, type FakeDevice } from 'applock-kit/testing';

export const DAY = 86_400_000;
const OPTIONS: AppLockOptions = { vault: true };
const PIN = '4826';
const WRONG_PIN = '7391';

/** Posts to the bank as one customer, and rejects unless the bank took it. */
export type Post = (path: string, body: string) => Promise<unknown>;

/** The bank's app on a fake device. `enrol`, `upload`, `approve` and `send` are what a real app does. */
export class Phone {
  readonly device: FakeDevice;
  private lock: AppLock;

  /** Each `seed` gives other keys. The phone's story starts at the time `start`. */
  constructor(
    private readonly post: Post,
    { seed, start }: { seed: number; start: number },
  ) {
    this.device = createFakeDevice({ seed });
    this.device.shiftWallClock(start - this.device.ports.clock.now());
    this.lock = createAppLock(this.device.ports, OPTIONS);
  }

  async enrol(): Promise<void> {
    await this.post('/enrolment', JSON.stringify(await this.lock.enrolment()));
  }

  /** An upload that is `lost` is acknowledged, and never reaches the bank. */
  async upload({ lost = false } = {}): Promise<void> {
    const send = async (text: string) => void (lost || (await this.post('/audit', text)));
    const context = { appVersion: '4.2.0', system: 'iOS 26.1' };
    const result = await this.lock.uploadAudit(send, { context });
    if (!result.ok) throw new Error(result.message, { cause: result });
  }

  /** Resolves to the receipt. */
  async approve(details: Details): Promise<string> {
    const { challenge } = (await this.post('/payments', JSON.stringify(details))) as {
      challenge: string;
    };
    const asked = this.lock.stepUp('Confirm this payment', {
      action: 'payment',
      challenge,
      details,
    });
    await this.lock.settled();
    await this.prove();
    const { receipt, outcome } = await asked;
    if (receipt === undefined) throw new Error(`The step-up ended as ${outcome}.`);
    return receipt;
  }

  send(receipt: string): Promise<unknown> {
    return this.post('/approvals', receipt);
  }

  /** A first launch, a sign-in and Unlock Setup. */
  async setUp(method: 'pin' | 'device'): Promise<void> {
    await this.lock.start();
    this.device.signIn();
    await this.lock.signedIn();
    await this.lock.chooseMethod(method);
    await this.prove();
    if (method === 'pin') await this.prove();
    await this.enrol();
    await this.upload();
  }

  /** Leaves the app, and comes back to its lock screen. */
  async comeBackAfter(ms: number): Promise<void> {
    this.device.background();
    await this.lock.settled();
    this.device.advance(ms);
    this.device.foreground();
    await this.lock.settled();
  }

  /** Copies the log and the keychain, as on a jailbroken phone. The result puts them back. */
  snapshot(): () => Promise<void> {
    const [log, keychain] = [this.device.backupLog(), this.device.keychain()];
    return async () => {
      this.device.kill();
      this.device.restoreLog(log);
      for (const [name, item] of Object.entries(keychain))
        await this.device.ports.secrets.set(name, item);
      this.lock = createAppLock(this.device.ports, OPTIONS);
      await this.lock.start();
    };
  }

  async prove(): Promise<void> {
    if (this.device.prompt) this.device.answerPrompt('match');
    else await this.lock.submitPin(PIN);
    await this.lock.settled();
  }

  async guess(times: number): Promise<void> {
    for (let guess = 0; guess < times; guess++) await this.lock.submitPin(WRONG_PIN);
    await this.lock.settled();
  }
}
