import type { Readable, Writable } from 'node:stream';

export type Screen = Writable & { readonly isTTY?: boolean };

/** The parts of `process` that the command uses. */
export interface Terminal {
  readonly stdin: Readable & { readonly isTTY?: boolean; readonly fd?: number };
  readonly stdout: Screen;
  readonly stderr: Screen;
  readonly env: Readonly<Record<string, string | undefined>>;
}

const CODES = { good: '1;32', caution: '1;33', bad: '1;31', strong: '1', faint: '2' } as const;

export type Paint = (style: keyof typeof CODES, text: string) => string;

export const PLAIN: Paint = (_, text) => text;

function usesColour(screen: Screen, env: Terminal['env']): boolean {
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR) return env.FORCE_COLOR !== '0';
  return screen.isTTY === true && env.TERM !== 'dumb';
}

export function painterFor(screen: Screen, env: Terminal['env']): Paint {
  if (!usesColour(screen, env)) return PLAIN;
  return (style, text) => `\x1b[${CODES[style]}m${text}\x1b[0m`;
}
