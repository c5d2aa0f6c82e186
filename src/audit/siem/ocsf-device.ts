import type { ExportContext } from '../../format/export-lines';

/** iPadOS comes before iOS, and an Android tablet cannot be told from a phone. */
const SYSTEMS = [
  { pattern: /ipados/i, type_id: 302, type: 'iPadOS' },
  { pattern: /\bios|iphone os/i, type_id: 301, type: 'iOS' },
  { pattern: /android/i, type_id: 201, type: 'Android' },
];

export interface OcsfDevice {
  readonly uid: string;
  readonly type_id: number;
  readonly type: string;
  readonly model?: string;
  readonly os?: { name: string; type_id: number; type: string; version?: string };
}

/** The install stands in for the device, which the lock has no identifier of. */
export function deviceOf(logId: string, { system, model }: ExportContext = {}): OcsfDevice {
  const os = system ? systemOf(system) : undefined;
  const named = `${system ?? ''} ${model ?? ''}`;
  const isPhone = /iphone/i.test(named) || (os !== undefined && os.type_id !== 0);
  const other = isPhone ? { type_id: 5, type: 'Mobile' } : { type_id: 0, type: 'Unknown' };
  return {
    uid: logId,
    ...(/ipad/i.test(named) ? { type_id: 4, type: 'Tablet' } : other),
    ...(model ? { model } : {}),
    ...(os && { os }),
  };
}

function systemOf(system: string): OcsfDevice['os'] {
  const known = SYSTEMS.find(({ pattern }) => pattern.test(system));
  if (!known) return { name: system, type_id: 0, type: 'Unknown' };
  const version = /\d+(\.\d+)*/.exec(system)?.[0];
  return {
    name: known.type,
    type_id: known.type_id,
    type: known.type,
    ...(version && { version }),
  };
}
