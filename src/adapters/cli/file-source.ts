import { closeSync, openSync, readSync } from 'node:fs';
import type { ExportSource } from '../../audit/read/source';
import { printable } from '../../audit/words/printable';
import { fileError } from './file-error';

const CHUNK_BYTES = 65_536;
const chunk = Buffer.alloc(CHUNK_BYTES);

/** Reads without the thread pool, whose round trips cost more than a small file takes to verify. */
export function fileSource(path: string): Required<ExportSource> {
  const name = printable(path);
  function* open(): Generator<Buffer> {
    let descriptor;
    try {
      descriptor = openSync(path, 'r');
      for (let length; (length = readSync(descriptor, chunk));)
        yield Buffer.from(chunk.subarray(0, length));
    } catch (error) {
      throw fileError('read', name, error);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
  return { name, open };
}
