import { inject, injectable } from 'inversify';
import type { Command } from '../../domain/commands';
import { decide } from '../../domain/decide';
import { applyDecision, type LockState } from '../../domain/decision';
import { NO_DIALOG } from '../../domain/dialog';
import { EMPTY_LEDGER, type Ledger } from '../../domain/ledger';
import { Journal } from '../storage/journal';
import { failure, OK, type IntentResult } from '../api/result';
import { Signals } from './signals';

/** Holds the state, and is the only way to change it: decide, persist, then apply. */
@injectable()
export class Machine {
  private current: LockState = { ledger: EMPTY_LEDGER, dialog: NO_DIALOG };

  constructor(
    @inject(Journal) private readonly journal: Journal,
    @inject(Signals) private readonly signals: Signals,
  ) {
    signals.halted.listen(() => this.load(this.current.ledger));
  }

  get state(): LockState {
    return this.current;
  }

  load(ledger: Ledger): void {
    this.become({ ledger, dialog: NO_DIALOG });
    this.signals.changed.raise();
  }

  async execute(command: Command): Promise<IntentResult> {
    const decision = decide(this.current, command);
    if (!decision.ok) return failure(decision.refusal);
    const next = applyDecision(this.current, decision);
    if (decision.events.length > 0) await this.journal.commit(decision.events, next.ledger);
    this.become(next);
    for (const event of decision.events) this.signals.recorded.raise(event);
    this.signals.changed.raise();
    return OK;
  }

  private become(next: LockState): void {
    const { prompt } = this.current.dialog;
    this.current = next;
    if (prompt && prompt !== next.dialog.prompt) this.signals.promptWithdrawn.raise();
  }
}
