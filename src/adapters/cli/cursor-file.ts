import { accessSync, constants, existsSync, readFileSync } from 'node:fs';
import { rename, rm, open } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import * as z from 'zod/mini';
import { member, parseJson } from '../../format/canonical';
import { count, hash } from '../../format/event-schema';
import { fileError } from './file-error';
import type { Options } from './options';

const KIND = 'applock-export-cursor';
const VERSION = 1;

const schema = z.object({
  kind: z.literal(KIND),
  v: z.literal(VERSION),
  /** What it is a cursor for. Under other options, it would skip what was never exported. */
  scope: z.string(),
  /** In a database. */
  arrival: z.optional(z.string()),
  /** In files. */
  installs: z.optional(z.record(z.string(), z.object({ count, digest: hash }))),
});

type Place = Omit<z.infer<typeof schema>, 'kind' | 'v' | 'scope'>;

/** Where an export ended. A file that is not there yet starts from the beginning. */
export class CursorFile {
  readonly place: Place;
  private readonly scope: string;

  constructor(
    private readonly path: string,
    source: string,
    { format = 'ocsf', output }: Options,
  ) {
    this.scope = `${format} from ${source}`;
    if (output !== undefined && resolve(output) === resolve(path)) {
      throw new Error('--cursor and --output name the same file.');
    }
    const saved = this.read();
    if (saved && saved.scope !== this.scope) {
      throw new Error(`${path} is the cursor of ${saved.scope}, not of ${this.scope}.`);
    }
    this.place = saved ?? {};
  }

  /** Replaces the file in one step, so that a kill leaves the old cursor or the new. */
  async save(place: Place): Promise<void> {
    const draft = `${this.path}.${process.pid}.tmp`;
    try {
      const file = await open(draft, 'w');
      await file
        .writeFile(`${JSON.stringify({ kind: KIND, v: VERSION, scope: this.scope, ...place })}\n`)
        .then(() => file.sync())
        .finally(() => file.close());
      await rename(draft, this.path);
    } catch (error) {
      await rm(draft, { force: true });
      throw fileError('write', this.path, error);
    }
  }

  private read(): z.infer<typeof schema> | null {
    const { path } = this;
    let value;
    try {
      accessSync(dirname(path), constants.W_OK);
      if (!existsSync(path)) return null;
      value = parseJson(readFileSync(path, 'utf8'));
    } catch (error) {
      throw fileError('write', path, error);
    }
    const saved = z.safeParse(schema, value).data;
    if (saved) return saved;
    const isNewer = member(value, 'kind') === KIND && Number(member(value, 'v')) > VERSION;
    throw new Error(
      isNewer
        ? `${path} is a cursor of a later release. Update applock-kit.`
        : `${path} is not a cursor, and is never replaced. To start over, name a new file.`,
    );
  }
}
