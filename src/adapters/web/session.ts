import { Fault } from '../../application/api/fault';
import { failure, OK, type IntentResult } from '../../application/api/result';
import type { SignOutOrder } from '../../domain/vocabulary';
import type { HostSession } from '../../ports';

export type SessionState =
  | { readonly is: 'stopped' | 'starting' | 'signed-in' | 'signing-out' | 'signed-out' }
  | { readonly is: 'failed'; readonly fault: Fault };

/** Follows the host's session, which on the web is all that there is to follow. */
export class WebSession {
  private current: SessionState = { is: 'stopped' };
  /** A sign-out that the host has not confirmed. It is asked again until it has. */
  private unconfirmed: SignOutOrder | null = null;
  private work: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly host: HostSession,
    private readonly report: (error: Error) => void,
    private readonly onChange: (state: SessionState) => void,
  ) {}

  start(): Promise<IntentResult> {
    return this.onlyWhen('stopped', () => this.askHost());
  }

  stop(): IntentResult {
    return this.current.is === 'stopped' ? failure('not-started') : this.become({ is: 'stopped' });
  }

  retry(): Promise<IntentResult> {
    return this.onlyWhen('failed', () => this.askHost());
  }

  async signedIn(): Promise<IntentResult> {
    if (this.current.is === 'starting') await this.work;
    if (this.current.is === 'signing-out') return failure('sign-out-pending');
    return this.onlyWhen('signed-out', () => this.become({ is: 'signed-in' }));
  }

  async signOut(clearData: boolean): Promise<IntentResult> {
    if (this.current.is === 'starting') await this.work;
    const from = clearData && this.current.is === 'signed-out' ? 'signed-out' : 'signed-in';
    return this.onlyWhen(from, () => {
      this.unconfirmed = { reason: 'requested', clearData };
      return this.askHost();
    });
  }

  async settled(): Promise<void> {
    await this.work;
  }

  private async onlyWhen(is: SessionState['is'], act: () => IntentResult | Promise<IntentResult>) {
    if (this.current.is === is) return act();
    if (this.current.is === 'stopped') return failure('not-started');
    return failure(this.current.is === 'failed' ? 'unavailable' : 'wrong-screen');
  }

  private askHost(): Promise<IntentResult> {
    const waiting: SessionState = { is: this.unconfirmed ? 'signing-out' : 'starting' };
    this.become(waiting);
    const answered = this.hostState().then((state) => {
      if (this.current !== waiting) return failure('interrupted');
      this.become(state);
      return state.is === 'failed' ? failure('unavailable') : OK;
    });
    this.work = answered;
    return answered;
  }

  private async hostState(): Promise<SessionState> {
    try {
      if (this.unconfirmed) {
        await this.host.signOut(this.unconfirmed);
        this.unconfirmed = null;
        return { is: 'signed-out' };
      }
      const signedIn: unknown = await this.host.isSignedIn();
      if (typeof signedIn !== 'boolean') throw new TypeError('isSignedIn must give true or false.');
      return { is: signedIn ? 'signed-in' : 'signed-out' };
    } catch (cause) {
      const fault = new Fault('host-session', cause);
      this.report(fault);
      return { is: 'failed', fault };
    }
  }

  private become(state: SessionState): IntentResult {
    this.current = state;
    this.onChange(state);
    return OK;
  }
}
