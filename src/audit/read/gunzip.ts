import { pipeline, Readable } from 'node:stream';
import { constants, createGunzip } from 'node:zlib';
import { UnreadableLogError } from '../verdict/verdict';
import type { ExportSource } from './source';

type Chunk = Uint8Array | string;

/** The source's chunks, unpacked if they are gzip. A cut archive gives what it still holds. */
export async function* gunzipped({ name, open }: Required<ExportSource>): AsyncGenerator<Chunk> {
  const chunks = (async function* () {
    yield* open();
  })();
  try {
    const head: Chunk[] = [];
    const opening: unknown[] = [];
    while (opening.length < 2) {
      const next = await chunks.next();
      if (next.done) break;
      head.push(next.value);
      opening.push(...Array.from<unknown>(next.value.slice(0, 2)));
    }
    const all = (async function* () {
      yield* head;
      yield* chunks;
    })();
    yield* opening[0] === 0x1f && opening[1] === 0x8b ? inflate(name, all) : all;
  } finally {
    await chunks.return();
  }
}

async function* inflate(name: string, packed: AsyncIterable<Chunk>): AsyncGenerator<Buffer> {
  const gunzip = createGunzip({ finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 65_536 });
  try {
    yield* pipeline(Readable.from(packed), gunzip, () => undefined);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    throw new UnreadableLogError('not-a-log', `${name} is a damaged gzip file: ${message}.`);
  }
}
