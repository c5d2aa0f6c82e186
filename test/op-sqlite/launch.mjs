import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { scratchDirectory } from '../package/workspace.mjs';
import { buildHost, bundleApp } from './toolchain.mjs';

export const host = buildHost();
const bundle = bundleApp(join(scratchDirectory(), 'app.js'));

/**
 * A folder, a keychain and a session that outlive each process. `call` reaches the `CALLS` of
 * app.mjs in the current one, and `answers` are what that process may ask of Node.
 */
export function createDevice(context, directory, answers = {}) {
  const kept = { launches: 0, keychain: {}, hasSession: false };
  const waiting = new Map();
  let child, ended;
  let lastId = 0;

  function call(name, ...given) {
    const id = ++lastId;
    child.stdin.write(`call(${id}, '${name}', ${JSON.stringify(given)})\n`);
    const answered = new Promise((resolve) => waiting.set(id, resolve));
    return Promise.race([answered, ended]).then(({ value, error }) => {
      if (error) throw Object.assign(new Error(), error);
      return value;
    });
  }

  async function receive(line) {
    const message = JSON.parse(line);
    if (message.kept) Object.assign(kept, message.kept);
    else if (message.question) await call('reply', message.id, await answers[message.question]());
    else waiting.get(message.id)(message);
  }

  async function kill() {
    child?.kill('SIGKILL');
    await ended;
  }
  context.after(kill);

  return {
    kept,
    call,
    kill,
    async launch() {
      await kill();
      child = spawn(host.binary, [bundle, directory], { stdio: ['pipe', 'pipe', 'inherit'] });
      ended = once(child, 'close').then(([code, signal]) => ({
        error: { message: `The host ended with ${signal ?? code}.` },
      }));
      // A write to a host that has died is reported through `ended`.
      child.stdin.on('error', () => {});
      createInterface({ input: child.stdout }).on('line', receive);
      kept.launches++;
      await call('restore', kept);
    },
  };
}
