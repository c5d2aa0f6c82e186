import * as z from 'zod/mini';
import { member } from '../../format/canonical';
import { contextSchema, nonceSchema, type ExportContext } from '../../format/export-lines';
import type { Link } from '../../format/record';
import type { ExportRequest } from '../api/log';
import { readSettings } from '../boundary/arguments';

export const CURSOR = /^1\.([0-9a-f]{32})\.(\d{1,16})\.([0-9a-f]{64})$/;

export const cursorAt = (logId: string, { seq, hash }: Link) => `1.${logId}.${seq}.${hash}`;

export interface Wanted extends ExportRequest {
  readonly cursor: string | null;
  readonly limit: number;
  /** The most that the segment may hold: in all, and of the records that came with a backup. */
  readonly room?: { readonly characters: number; readonly inherited: number };
}

const headerShape = () => ({ nonce: nonceSchema(), context: contextSchema() });
const HEADER_EXPECTED = {
  nonce: '1 to 256 characters of text',
  context: 'up to 16 values, each text of at most 256 characters, under names such as appVersion',
};

/** A host may pass `exportAudit` as a callback, so an argument that asks for neither is ignored. */
export function readExportRequest(request: unknown): Wanted {
  const given =
    (member(request, 'nonce') ?? member(request, 'context')) === undefined ? undefined : request;
  const header = readSettings('exportAudit', given, headerShape(), HEADER_EXPECTED);
  return { ...header, cursor: null, limit: Infinity };
}

export function readSegmentRequest(request: unknown): Wanted {
  const cursor = z.nullable(z.string().check(z.regex(CURSOR)));
  const given = readSettings(
    'exportAuditSegment',
    request,
    { cursor, limit: z.int().check(z.gte(1)), ...headerShape() },
    {
      cursor: 'null, or the cursor of an earlier segment',
      limit: 'a whole number, 1 or more',
      ...HEADER_EXPECTED,
    },
  );
  return { cursor: null, limit: 1_000, ...given };
}

/** As for `exportAudit`, an argument that names no `context` may be a press event. */
export function readUploadRequest(send: unknown, options: unknown): ExportContext | undefined {
  if (typeof send !== 'function') {
    throw new TypeError('uploadAudit: send must be a function that delivers text to your server.');
  }
  const given = member(options, 'context') === undefined ? undefined : options;
  return readSettings('uploadAudit', given, { context: contextSchema() }, HEADER_EXPECTED).context;
}
