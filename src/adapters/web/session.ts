import type { Fault } from '../../application/api/fault';
import type { IntentResult } from '../../application/api/result';
import type { SignOutOrder } from '../../domain/vocabulary';
import { failure, OK, toFault } from '../../internal';
import type { HostSession } from '../../ports';

export type SessionState =
  | { readonly is: 'stopped' | 'starting' | 'signed-in' | 'signing-out' | 'signed-out' }
  | { readonly is: 'failed'; readonly fault: Fault };

/** Follows the host's session, which on the web is all that there is. `host` is a guarded port. */
export class WebSession {
  private current: SessionState = { is: 'stopped' };
  /** A sign-out that the host has not confirmed. It is asked again until it has. */
  private unconfirmed: SignOutOrder | null = null;
  private signOuts = 0;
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
    const { signOuts } = this;
    if (this.current.is === 'starting') await this.work;
    // A sign-in reported before a sign-out speaks of the session that it ended.
    const voided = this.current.is === 'signing-out' || this.signOuts !== signOuts;
    if (voided) return failure('sign-out-pending');
    return this.onlyWhen('signed-out', () => this.become({ is: 'signed-in' }));
  }

  /** Taken in every state but `stopped`, and never weakened by a later one. */
  async signOut(clearData: boolean): Promise<IntentResult> {
    const { is } = this.current;
    if (is === 'stopped') return failure('not-started');
    if (is === 'signed-out' && !clearData) return failure('wrong-screen');
    this.signOuts++;
    const adds = !this.unconfirmed || (clearData && !this.unconfirmed.clearData);
    if (adds) this.unconfirmed = { reason: 'requested', clearData };
    // The call may come from the host's own sign-out, so it cannot wait for that to end.
    if (is === 'signing-out') return adds ? OK : failure('sign-out-pending');
    return this.askHost();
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
    // A listener may already have stopped the lock or signed out.
    if (this.current !== waiting) return Promise.resolve(failure('interrupted'));
    const answered = this.hostState().then((state) => {
      if (this.current !== waiting) return failure('interrupted');
      // The order was made stricter just as the host confirmed it.
      if (state.is === 'signed-out' && this.unconfirmed) return this.askHost();
      this.become(state);
      return state.is === 'failed' ? failure('unavailable') : OK;
    });
    this.work = answered;
    return answered;
  }

  private async hostState(): Promise<SessionState> {
    try {
      const order = this.unconfirmed;
      if (!order) return { is: (await this.host.isSignedIn()) ? 'signed-in' : 'signed-out' };
      await this.host.signOut(order);
      // It was made stricter meanwhile. The host hears of that even if the lock has been stopped.
      if (this.unconfirmed && this.unconfirmed !== order) return await this.hostState();
      this.unconfirmed = null;
      return { is: 'signed-out' };
    } catch (error) {
      const fault = toFault(error);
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
