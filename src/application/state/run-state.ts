import { inject, injectable } from 'inversify';
import type { Fault } from '../api/fault';
import { Signals } from './signals';

/** Whether the lock is running, and whether it has its storage. */
@injectable()
export class RunState {
  private phase: 'stopped' | 'opening' | 'ready' | Fault = 'stopped';
  private hasLaunched = false;

  constructor(@inject(Signals) private readonly signals: Signals) {}

  get running(): boolean {
    return this.phase !== 'stopped';
  }

  /** Storage is open, and this process has recorded what it made of it. */
  get ready(): boolean {
    return this.phase === 'ready';
  }

  get opening(): boolean {
    return this.phase === 'opening';
  }

  get fault(): Fault | null {
    return typeof this.phase === 'string' ? null : this.phase;
  }

  /** This run has had its cold launch, so opening storage again is a recovery. */
  get launched(): boolean {
    return this.hasLaunched;
  }

  noteLaunched(): void {
    this.hasLaunched = true;
  }

  beginOpening(): void {
    this.phase = 'opening';
    this.signals.changed.raise();
  }

  finishOpening(): void {
    this.phase = 'ready';
  }

  halt(why: Fault | 'stopped'): void {
    this.phase = why;
    if (why === 'stopped') this.hasLaunched = false;
    this.signals.halted.raise();
  }
}
