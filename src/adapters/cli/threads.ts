import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { parentPort, Worker } from 'node:worker_threads';
import { FLEET_TASKS } from './fleet-tasks';

type Tasks = typeof FLEET_TASKS;
type Input<Name extends keyof Tasks> = Parameters<Tasks[Name]>[0];
type Result<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

interface Order {
  readonly name: keyof Tasks;
  readonly inputs: readonly unknown[];
}

/** Less than this is done before another thread would have started. */
const BYTES_A_THREAD = 2 ** 21;
const LARGEST_ORDER = 64;
const ORDERS_A_THREAD = 8;
/** What is made for one record is dead by the next, so a small nursery costs no time. */
const NURSERY_MB = 8;

async function perform({ name, inputs }: Order): Promise<unknown[]> {
  const task = FLEET_TASKS[name] as (input: unknown) => Promise<unknown>;
  const results = [];
  for (const input of inputs) results.push(await task(input));
  // Files are read without a pause, in which Ctrl-C could be heard.
  await setImmediate();
  return results;
}

export function serveOrders(): void {
  parentPort?.on('message', (order: Order) => {
    void perform(order).then((results) => parentPort?.postMessage(results));
  });
}

/** Shares tasks among the cores. `script` is a file that calls `serveOrders` in a worker. */
export class Threads {
  private readonly workers: Worker[];

  constructor(script: string | undefined, bytesUpTo: (most: number) => number) {
    const cores = availableParallelism();
    const count = Math.min(cores, Math.floor(bytesUpTo(cores * BYTES_A_THREAD) / BYTES_A_THREAD));
    const resourceLimits = { maxYoungGenerationSizeMb: NURSERY_MB };
    this.workers =
      script && count > 1
        ? Array.from({ length: count }, () => new Worker(script, { resourceLimits }))
        : [];
  }

  async map<Name extends keyof Tasks>(
    name: Name,
    inputs: readonly Input<Name>[],
    onProgress: (done: number) => void,
  ): Promise<Result<Name>[]> {
    const performers = this.workers.length > 0 ? this.workers.map(performerOn) : [perform];
    const size = Math.min(
      LARGEST_ORDER,
      Math.ceil(inputs.length / performers.length / ORDERS_A_THREAD),
    );
    const results: unknown[][] = [];
    let [next, done] = [0, 0];
    const keepBusy = async (performer: typeof perform) => {
      while (next * size < inputs.length) {
        const index = next++;
        const some = inputs.slice(index * size, next * size);
        results[index] = await performer({ name, inputs: some });
        onProgress((done += some.length));
      }
    };
    await Promise.all(performers.map(keepBusy));
    return results.flat() as Result<Name>[];
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }
}

function performerOn(worker: Worker): typeof perform {
  return async (order) => {
    worker.postMessage(order);
    const [results] = (await once(worker, 'message')) as [unknown[]];
    return results;
  };
}
