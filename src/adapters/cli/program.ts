import { Command, CommanderError } from 'commander';
import { printable } from '../../audit/words/printable';
import { declareCommands } from './command-line';
import { EXIT, Job } from './job';
import type { Options } from './options';
import { Output } from './output';
import { withoutSecrets } from './secrets';
import type { Terminal } from './terminal';

/**
 * Runs the `applock` command, and resolves to its exit code once all output is written. Without a
 * `workerScript` it keeps to one thread.
 */
export async function run(
  args: string[],
  terminal: Terminal,
  version: string,
  workerScript?: string,
): Promise<number> {
  let exitCode: number = EXIT.unreadable;
  const said = { out: '', err: '' };
  const program = new Command('applock')
    .description("Verify and read an app lock's audit log.")
    .version(version)
    .exitOverride()
    .showHelpAfterError('Run "applock --help" for usage.')
    .configureOutput({
      writeOut: (text) => (said.out += text),
      writeErr: (text) => (said.err += withoutSecrets(text).split('\n').map(printable).join('\n')),
    });

  declareCommands(program, async (action, paths, options, command) => {
    const mistake = mistakeIn(command.name(), paths, options, terminal);
    if (mistake) command.error(`error: ${mistake}`);
    const job = new Job(terminal, paths.length > 0 ? paths : ['-'], options, workerScript);
    exitCode = await perform(job, async () => {
      await job.prepare();
      await action(job, options);
    });
  });

  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    exitCode = error.exitCode === 0 ? 0 : EXIT.unreadable;
    await Promise.allSettled([
      new Output(terminal.stdout).flush(said.out),
      new Output(terminal.stderr).flush(said.err),
    ]);
  }
  return exitCode;
}

function mistakeIn(command: string, paths: string[], { db, keys }: Options, { stdin }: Terminal) {
  if (db !== undefined) return paths.length > 0 ? 'give files or --db, not both' : null;
  if (command !== 'fleet') return paths.length === 0 && stdin.isTTY ? 'missing FILE' : null;
  if (keys === undefined) return "required option '--keys <file>' not specified";
  return paths.length === 0 ? "missing required argument 'DIR'" : null;
}

async function perform(job: Job, action: () => Promise<void>): Promise<number> {
  const interrupt = (signal: NodeJS.Signals) => {
    job.inputs.removeTemporaryFiles();
    process.kill(process.pid, signal);
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  await job.attempt(action);
  await job.attempt(() => job.stdout.flush());
  await job.attempt(() => job.inputs.close());
  process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  return job.exitCode;
}
