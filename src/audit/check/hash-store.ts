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

  /** Takes one hash, or a run as `save` gives it. */
  set(seq: number, hash: string): void {
    const index = Math.floor(seq / PAGE);
    const page = this.pages.get(index) ?? Buffer.alloc(PAGE * BYTES);
    this.pages.set(index, page);
    page.write(hash, (seq % PAGE) * BYTES, 'hex');
  }

  /** Every hash from `seq` on, as runs of neighbours in hex, less the zeros at their ends. */
  save(seq: number): [firstSeq: number, hashes: string][] {
    return [...this.pages].flatMap(([index, page]): [number, string][] => {
      const first = Math.max(seq, index * PAGE);
      const start = (first - index * PAGE) * BYTES;
      let end = page.length;
      while (end > start && page[end - 1] === 0) end--;
      return end > start ? [[first, page.toString('hex', start, end)]] : [];
    });
  }

  forgetBefore(seq: number): void {
    for (const index of this.pages.keys()) if ((index + 1) * PAGE <= seq) this.pages.delete(index);
  }
}
