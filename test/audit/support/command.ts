import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { run } from '../../../src/adapters/cli/program';

/** Runs the command in this process. With no `input`, standard input is a terminal. */
export async function applock(
  args,
  { input = null, env = {}, isTTY = false, fd = undefined } = {},
) {
  const said = { stdout: '', stderr: '' };
  const screen = (name) => {
    const write = (chunk, _, done) => done(void (said[name] += chunk));
    return Object.assign(new Writable({ write }), { isTTY });
  };
  const stdin = Object.assign(Readable.from([Buffer.from(input ?? '')]), {
    isTTY: input === null,
    fd,
  });
  const terminal = { stdin, stdout: screen('stdout'), stderr: screen('stderr'), env };
  const code = await run(args, terminal, '1.2.3');
  return { code, ...said };
}

/** A folder for one test file. The result gives a path in it, writing `content` there if given. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'audit-test-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, content?) => {
    const path = join(folder, name);
    if (content === undefined) return path;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  };
}
