import { inject, injectable } from 'inversify';
import type { SignOutOrder } from '../../domain/vocabulary';
import type { HostSession } from '../../ports';
import { toFault, type Fault } from '../api/fault';
import type { Settings } from '../boundary/options';
import { PORTS, SETTINGS } from '../boundary/tokens';
import { Exits } from '../state/exits';
import { Machine } from '../state/machine';
import { Mailbox } from '../state/mailbox';
import { RunState } from '../state/run-state';
import { Signals } from '../state/signals';

/** Tells the host to end its session until it confirms. Runs beside the loop: a host may be slow. */
@injectable()
export class HostSignOut {
  private calls = 0;
  private awaited: SignOutOrder | null = null;
  private confirmedUnrecorded: SignOutOrder | null = null;
  private answer: { order: SignOutOrder; fault: Fault | null } | null = null;

  constructor(
    @inject(PORTS.hostSession) private readonly hostSession: HostSession,
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Machine) private readonly machine: Machine,
    @inject(Mailbox) private readonly mailbox: Mailbox,
    @inject(Signals) private readonly signals: Signals,
    @inject(RunState) private readonly runState: RunState,
    @inject(Exits) private readonly exits: Exits,
  ) {
    signals.halted.listen(() => (this.answer = null));
  }

  /** The order that the host has been given and has not answered. */
  get telling(): SignOutOrder | null {
    return this.awaited;
  }

  get timesTold(): number {
    return this.calls;
  }

  run(): void {
    this.confirmedUnrecorded = null;
    const { order } = this.machine.state.ledger.session;
    if (order && !this.answer) this.tell(order);
  }

  /** Telling the host needs no write, so a sign-out does not wait for storage to come back. */
  runWhileDown(): void {
    const postponed = this.exits.postponedSignOut;
    const recorded = this.machine.state.ledger.session.order;
    if (!recorded && !postponed) return;
    const clearData = postponed?.clearData === true || recorded?.clearData === true;
    const done = this.confirmedUnrecorded;
    if (done && (done.clearData || !clearData)) return;
    this.tell({ reason: recorded?.reason ?? 'requested', clearData });
  }

  private tell(order: SignOutOrder): void {
    if (this.awaited) return;
    this.awaited = order;
    this.calls++;
    const call = this.hostSession.signOut(order).then(() => null, toFault);
    void this.mailbox.track(
      call.then((fault) => {
        this.awaited = null;
        this.confirmedUnrecorded = fault ? null : order;
        // While the lock is down nothing can be recorded, and the host is told again afterwards.
        if (this.runState.ready) this.answer = { order, fault };
        else if (fault) this.settings.reportError(fault);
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
