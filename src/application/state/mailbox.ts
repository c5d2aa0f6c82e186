import { injectable } from 'inversify';

/** Runs tasks one at a time, in order, and knows when nothing is left. */
@injectable()
export class Mailbox {
  private last: Promise<unknown> = Promise.resolve();
  private readonly unfinished = new Set<Promise<unknown>>();

  get idle(): boolean {
    return this.unfinished.size === 0;
  }

  post<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(task);
    this.last = this.track(result);
    return result;
  }

  /** Counts work that runs beside the queue. The promise returned never rejects. */
  track(work: Promise<unknown>): Promise<unknown> {
    const finish = () => this.unfinished.delete(tracked);
    const tracked: Promise<unknown> = work.then(finish, finish);
    this.unfinished.add(tracked);
    return tracked;
  }

  async drained(): Promise<void> {
    while (!this.idle) await Promise.all([...this.unfinished]);
  }
}
