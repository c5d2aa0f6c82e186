import type { SignOutOrder } from '../../domain/vocabulary';
import type { HostSession } from '../../ports';
import { toFault, type Fault } from '../api/fault';
import { needs } from '../boundary/needs';
import type { Settings } from '../boundary/options';
import { PORTS, SETTINGS } from '../boundary/tokens';
import { Exits } from '../state/exits';
import { Machine } from '../state/machine';
import { Mailbox } from '../state/mailbox';
import { RunState } from '../state/run-state';
import { Signals } from '../state/signals';

const REQUESTED: SignOutOrder = { reason: 'requested', clearData: false };

/** Tells the host to end its session until it confirms. Runs beside the loop: a host may be slow. */
@needs(PORTS.hostSession, SETTINGS, Machine, Mailbox, Signals, RunState, Exits)
export class HostSignOut {
  private calls = 0;
  private awaitingHost = false;
  private confirmedUnrecorded = false;
  private answer: { order: SignOutOrder; fault: Fault | null } | null = null;

  constructor(
    private readonly hostSession: HostSession,
    private readonly settings: Settings,
    private readonly machine: Machine,
    private readonly mailbox: Mailbox,
    private readonly signals: Signals,
    private readonly runState: RunState,
    private readonly exits: Exits,
  ) {
    signals.halted.listen(() => (this.answer = null));
  }

  /** The host's sign-out has been called and has not answered. */
  get telling(): boolean {
    return this.awaitingHost;
  }

  get timesTold(): number {
    return this.calls;
  }

  run(): void {
    this.confirmedUnrecorded = false;
    const { order } = this.machine.state.ledger.session;
    if (order && !this.answer) this.tell(order);
  }

  /** Telling the host needs no write, so a sign-out does not wait for storage to come back. */
  runWhileDown(): void {
    const asked = this.exits.signOutPostponed ? REQUESTED : null;
    const order = this.machine.state.ledger.session.order ?? asked;
    if (order && !this.confirmedUnrecorded) this.tell(order);
  }

  private tell(order: SignOutOrder): void {
    if (this.awaitingHost) return;
    this.awaitingHost = true;
    this.calls++;
    const call = this.hostSession.signOut(order).then(() => null, toFault);
    void this.mailbox.track(
      call.then((fault) => {
        this.awaitingHost = false;
        this.confirmedUnrecorded = fault === null;
        // While the lock is down nothing can be recorded, and the host is told again afterwards.
        if (this.runState.ready) this.answer = { order, fault };
        else if (fault) this.settings.report(fault);
        this.signals.wake.raise();
      }),
    );
  }

  async report(): Promise<void> {
    const { answer } = this;
    if (!answer) return;
    this.answer = null;
    if (answer.fault) throw answer.fault;
    await this.machine.execute({ type: 'ConfirmHostSignOut', order: answer.order });
  }
}
