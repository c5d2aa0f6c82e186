import { ANCHOR_ITEM, readAnchor } from '../../internal';
import type { Harness } from '../harness/harness';
import type { Observer, PortCall } from '../harness/observer';

/** Checkpoints mostly differ only in these, and the schema need see each shape only once. */
const HASHES_AND_COUNTS = /[0-9a-f]{64}|\d+/g;
const readable = new Set<string>();
const MOST_REMEMBERED = 10_000;

/** Reads back the checkpoints that a step overwrites, since a kill could leave any of them. */
export class CheckpointReader implements Observer {
  private readonly written: string[] = [];

  constructor(private readonly harness: Harness) {}

  calling({ name, args: [item, text] }: PortCall): void {
    if (name === 'secrets.set' && item === ANCHOR_ITEM) this.written.push(String(text));
  }

  async settled(): Promise<void> {
    const { harness } = this;
    for (const text of this.written.splice(0)) {
      const shape = text.replace(HASHES_AND_COUNTS, '0');
      if (readable.has(shape)) continue;
      const get = () => Promise.resolve(text);
      const anchor = await readAnchor({ ...harness.device.ports.secrets, get });
      if (typeof anchor === 'string') harness.emit('badCheckpoint', anchor);
      else if (readable.size < MOST_REMEMBERED) readable.add(shape);
    }
  }
}
