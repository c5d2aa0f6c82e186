import { GENESIS } from '../../format/record';

const PAGE = 128;
const BYTES = 32;

/** Hashes by sequence number, at 32 bytes each, for as long as another export may repeat them. */
export class HashStore {
  private readonly pages = new Map<number, Buffer>();

  get(seq: number): string | undefined {
    const start = (seq % PAGE) * BYTES;
    const hash = this.pages.get(Math.floor(seq / PAGE))?.toString('hex', start, start + BYTES);
    return hash === GENESIS ? undefined : hash;
  }

  set(seq: number, hash: string): void {
    const index = Math.floor(seq / PAGE);
    const page = this.pages.get(index) ?? Buffer.alloc(PAGE * BYTES);
    this.pages.set(index, page);
    page.write(hash, (seq % PAGE) * BYTES, 'hex');
  }

  forgetBefore(seq: number): void {
    for (const index of this.pages.keys()) if ((index + 1) * PAGE <= seq) this.pages.delete(index);
  }
}
