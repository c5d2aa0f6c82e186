import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = resolve(fileURLToPath(new URL('../..', import.meta.url)));

/** A directory outside the checkout, so that nothing resolves from the checkout's node_modules. */
export function scratchDirectory() {
  const directory = mkdtempSync(join(tmpdir(), 'applock-'));
  process.on('exit', () => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

export function writeFiles(directory, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), text);
  }
}

/** Gives the command's standard output, or rejects with all that it printed. */
export function run(cwd, command, parameters, env = {}) {
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 2 ** 26 };
  return new Promise((resolve, reject) => {
    execFile(command, parameters, options, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

/** Runs a command that is installed in `project`. */
export function runTool(project, tool, parameters, env) {
  return run(project, join(project, 'node_modules/.bin', tool), parameters, env);
}

export function install(project, ...packages) {
  const flags = ['--no-audit', '--no-fund', '--prefer-offline'];
  return run(project, 'npm', ['install', ...flags, ...packages]);
}

/** Packs the checkout, unless APPLOCK_TARBALL names a tarball that was packed already. */
export async function pack() {
  if (process.env.APPLOCK_TARBALL) return resolve(process.env.APPLOCK_TARBALL);
  const directory = scratchDirectory();
  await run(root, 'npm', ['pack', '--pack-destination', directory]);
  return join(directory, readdirSync(directory)[0]);
}
