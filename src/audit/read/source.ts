import type { EventStore } from '../../ports';
import { printable } from '../words/printable';
import type { Unpacked } from './line';

type Chunks = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

export interface ExportSource {
  readonly name?: string;
  /** Gives the export from its first byte, each time that it is called. */
  readonly open: () => Chunks;
}

export interface DatabaseSource {
  readonly name?: string;
  readonly store: Pick<EventStore, 'read'>;
}

/** An export's text or bytes, a way to stream it, or the event store itself. */
export type LogSource = string | Uint8Array | ExportSource | DatabaseSource;

/** One log: a single source, or its segments in any order. */
export type LogInput = LogSource | readonly LogSource[];

export type NamedExport = Required<ExportSource> & { readonly unpacked?: Unpacked };

export type NamedSource = NamedExport | Required<DatabaseSource>;

export function nameSources(input: LogInput): [NamedSource, ...NamedSource[]] {
  const sources = (Array.isArray(input) ? input : [input]) as unknown[];
  const [first, ...rest] = sources.map((source, index) =>
    nameSource(source, sources.length > 1 ? `export ${index + 1}` : 'export'),
  );
  if (!first) throw new TypeError('The list of logs is empty.');
  return [first, ...rest];
}

function nameSource(source: unknown, fallback: string): NamedSource {
  if (typeof source === 'string' || ArrayBuffer.isView(source)) {
    return { name: fallback, open: () => [source as string | Uint8Array] };
  }
  const { name, open, store, unpacked } = Object(source) as Partial<NamedExport & DatabaseSource>;
  if (store) return { name: printable(name ?? 'database'), store };
  if (typeof open === 'function') return { name: printable(name ?? fallback), open, unpacked };
  throw new TypeError(
    "A log is an export's text or bytes, { open: () => stream }, or { store: eventStore }.",
  );
}
