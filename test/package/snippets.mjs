import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './workspace.mjs';

/**
 * The code blocks of a page, or of the section under `heading`, by file name. Each must begin with
 * a comment that gives that name.
 */
export function snippetsOf(page, heading) {
  const whole = readFileSync(join(root, page), 'utf8');
  const text = heading ? whole.split(/^(?=## )/m).find((part) => part.startsWith(heading)) : whole;
  const snippets = {};
  for (const [, code] of text.matchAll(/^```(?:[jt]sx?|typescript|javascript)\r?\n(.*?)^```/gms)) {
    const name = /^\/\/ ([\w./+-]+\.[jt]sx?)\s/.exec(code)?.[1];
    if (!name || name in snippets) {
      throw new Error(`${page}: this block needs a file name of its own:\n${code}`);
    }
    snippets[name] = code;
  }
  return snippets;
}
