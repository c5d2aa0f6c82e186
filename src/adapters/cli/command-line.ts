import { Option, type Command } from 'commander';
import { addPublicKey, addTypes, readLink, readPeriod } from './arguments';
import { exportLogs } from './export-command';
import { fleet, FLEET_FORMATS } from './fleet-command';
import type { Job } from './job';
import type { Options } from './options';
import { readChallengeArgument, readReceiptArgument } from './search-arguments';
import { report, show } from './timeline-commands';
import { verify } from './verify-command';

export type Action = (job: Job, options: Options) => Promise<void>;
type Perform = (
  action: Action,
  paths: string[],
  options: Options,
  command: Command,
) => Promise<void>;

const FOOTER = `
FILE is an export from exportAudit(), segments of one, or the app's SQLite file.
It may be gzip, a mail, a JSON array, a string in JSON, or have other text
around it. A folder is searched to any depth.
"-", or no FILE at all, reads standard input. Segments of one log are joined.

Exit status: 0 intact, 1 not intact (or a step-up not found),
2 unreadable input or wrong usage.`;

const OUTPUT = ['-o, --output <file>', 'write to this file, unless it is a log or a key'] as const;
const KEYS = [
  '--keys <file>',
  "each install's key: CSV with log_id, public_key and label",
] as const;
const ZONE = [
  '--time-zone <zone>',
  'show and read times in this zone, such as Europe/Berlin',
] as const;
const JSON_OUTPUT = ['--json', 'print JSON'] as const;

export function declareCommands(program: Command, perform: Perform): void {
  const command = (name: string, description: string, action: Action) =>
    program
      .command(name)
      .description(description)
      .addOption(
        new Option(
          '--db <url-or-folder>',
          "read a collector's database: a postgres:// URL, or PGlite's folder",
        ).conflicts(['keys', 'publicKey']),
      )
      .option('--install <id-or-label>', 'only this install, or those with this label')
      .option('--since <time>', 'from this ISO date or time', readPeriod)
      .option('--until <time>', 'through this ISO date or time', readPeriod)
      .option('--progress', 'show progress, even when standard error is not a terminal')
      .option('--no-progress', 'show no progress')
      .action((paths: string[], options: Options, self: Command) =>
        perform(action, paths, options, self),
      );
  const onFiles = (name: string, description: string, action: Action) =>
    command(name, description, action)
      .argument('[FILE...]')
      .option(
        '--public-key <key>',
        'require this signer: hex, PEM, JWK or a file; repeatable',
        addPublicKey,
      )
      .addOption(new Option(...KEYS).conflicts('publicKey'))
      .option('--nonce <text>', 'require that the export carries this nonce')
      .option(
        '--continues-from <seq:hash>',
        'require that the log goes on from this record',
        readLink,
      );

  const onOneLog = (name: string, description: string, action: Action) =>
    onFiles(name, description, action)
      .option(
        '--receipt <receipt>',
        'find the step-up of this receipt, or of the one in this file',
        readReceiptArgument,
      )
      .option(
        '--challenge <text>',
        'find the step-ups for this text, JSON object or file',
        readChallengeArgument,
      )
      .option(...ZONE);

  program.addHelpText('afterAll', FOOTER);
  onFiles('verify', 'check chain, signature and rules', verify).option(...JSON_OUTPUT);
  onOneLog('show', 'list what happened, and why', show)
    .option('--type <types>', 'only these events, such as Unlocked,Resumed', addTypes)
    .option(...JSON_OUTPUT);
  onOneLog('report', 'write one self-contained HTML page', report).option(...OUTPUT);
  onFiles('export', 'convert logs for a SIEM or a warehouse', exportLogs)
    .addOption(
      new Option('--format <format>', 'OCSF as JSON Lines, or CSV')
        .choices(['ocsf', 'csv'])
        .makeOptionMandatory(),
    )
    .addOption(
      new Option(
        '--cursor <file>',
        'go on from where this file says the last export ended, and add to the output',
      ).conflicts(['since', 'until']),
    )
    .option(...OUTPUT);
  command('fleet', 'verify many installs, and list them worst first', fleet)
    .argument('[DIR...]', 'folders of exports, searched to any depth')
    .option(...KEYS)
    .addOption(
      new Option('--format <format>', "by default the output's extension, or text").choices(
        FLEET_FORMATS,
      ),
    )
    .addOption(new Option(...JSON_OUTPUT).conflicts('format'))
    .option(...ZONE)
    .option(...OUTPUT);
}
