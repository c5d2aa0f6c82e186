import type { SignOutOrder } from '../../domain/vocabulary';
import type { GuardedPorts } from '../boundary/guard-ports';
import type { Settings } from '../boundary/options';
import { toFault, type Fault } from '../api/fault';
import type { Machine } from '../loop/machine';
import type { Mailbox } from '../loop/mailbox';
import type { Signals } from '../loop/signals';
import type { Status } from '../loop/status';

const REQUESTED: SignOutOrder = { reason: 'requested', clearData: false };

/** Tells the host to end its session until it confirms. Runs beside the loop: a host may be slow. */
export class HostSignOut {
  calls = 0;
  private confirmedUnrecorded = false;
  private answer: { order: SignOutOrder; fault: Fault | null } | null = null;

  constructor(
    private readonly ports: GuardedPorts,
    private readonly settings: Settings,
    private readonly machine: Machine,
    private readonly mailbox: Mailbox,
    private readonly signals: Signals,
    private readonly status: Status,
  ) {
    signals.halted.listen(() => (this.answer = null));
  }

  run(): void {
    this.confirmedUnrecorded = false;
    const { order } = this.machine.state.ledger.session;
    if (order && !this.answer) this.tell(order);
  }

  /** Telling the host needs no write, so a sign-out does not wait for storage to come back. */
  runWhileDown(): void {
    const asked = this.status.owed.has('SignOut') ? REQUESTED : null;
    const order = this.machine.state.ledger.session.order ?? asked;
    if (order && !this.confirmedUnrecorded) this.tell(order);
  }

  private tell(order: SignOutOrder): void {
    if (this.status.tellingHost) return;
    this.status.tellingHost = true;
    this.calls++;
    const call = this.ports.hostSession.signOut(order).then(() => null, toFault);
    void this.mailbox.track(
      call.then((fault) => {
        this.status.tellingHost = false;
        this.confirmedUnrecorded = fault === null;
        // While the lock is down nothing can be recorded, and the host is told again afterwards.
        if (this.status.ready) this.answer = { order, fault };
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
