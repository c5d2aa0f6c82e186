import {
  UnreadableLogError,
  type AuditVerdict,
  type LogSource,
  type VerifyOptions,
} from '../../audit';
import { sortIntoLogs } from '../../audit/check/split-by-log';
import { TimeZone } from '../../audit/words/time-zone';
import type { TimeWindow } from '../../audit/words/window';
import { windowOf } from './arguments';
import { messageOf } from './file-error';
import { Inputs } from './inputs';
import { readKeyList, type KeyList } from './key-list';
import type { Options } from './options';
import { Output } from './output';
import { refuseToReplace, writeFile } from './output-file';
import { Progress } from './progress';
import { painterFor, type Terminal } from './terminal';
import { verdictBlock } from './text';

export const EXIT = { intact: 0, notIntact: 1, unreadable: 2 } as const;

/** One run of one command: its inputs, its outputs, and the worst thing that it has found. */
export class Job {
  exitCode: number = EXIT.intact;
  readonly inputs: Inputs;
  readonly stdout: Output;
  readonly progress: Progress;
  zone = new TimeZone();
  window: TimeWindow = {};
  demands: VerifyOptions = {};
  installs: KeyList['installs'] | undefined;
  private readonly stderr: Output;

  constructor(
    readonly terminal: Terminal,
    readonly paths: readonly string[],
    private readonly options: Options,
    readonly workerScript?: string,
  ) {
    const { stdin, stdout, stderr } = terminal;
    this.stdout = new Output(stdout);
    this.stderr = new Output(stderr);
    this.progress = new Progress(stderr, options.progress ?? stderr.isTTY === true);
    this.inputs = new Inputs(stdin, this.progress);
  }

  /** Refuses wrong usage before any log is read. */
  async prepare(): Promise<void> {
    const { publicKey, keys, nonce, continuesFrom, timeZone, output, receipt, challenge } =
      this.options;
    this.zone = new TimeZone(timeZone);
    this.window = windowOf(this.options, this.zone);
    if (output !== undefined && output !== '-') {
      const read = this.paths.map((path) => (path === '-' ? this.terminal.stdin.fd : path));
      const inUse = [
        ...read,
        keys,
        receipt?.file,
        challenge?.file,
        ...(publicKey ?? []).map(({ file }) => file),
      ];
      await refuseToReplace(
        output,
        inUse.filter((file) => file !== undefined),
      );
    }
    const list = keys === undefined ? undefined : readKeyList(keys);
    if (list?.caveat) await this.tell(list.caveat);
    this.installs = list?.installs;
    this.demands = {
      publicKey: publicKey?.map(({ key }) => key),
      keys: list && new Map([...list.installs].map(([logId, each]) => [logId, each.publicKey])),
      nonce,
      continuesFrom,
    };
  }

  /** A file that cannot be opened is reported, and the rest are still read. */
  async sources(): Promise<LogSource[]> {
    const sources: LogSource[] = [];
    for (const path of new Set(this.paths)) {
      await this.attempt(async () => void sources.push(await this.inputs.open(path)));
    }
    return sources;
  }

  /** `work` verifies the log before it writes anything. */
  async eachLog(sources: LogSource[], work: (log: LogSource[]) => Promise<void>): Promise<void> {
    const sorted = async () => {
      for (const log of await sortIntoLogs(sources)) await this.attempt(() => work(log));
    };
    if (sources.length !== 1) return sorted();
    // A lone file nearly always holds one log, and sorting would read it once more.
    await this.attempt(() =>
      work(sources).catch((error: unknown) => {
        if (error instanceof UnreadableLogError && error.code === 'different-logs') return sorted();
        throw error;
      }),
    );
  }

  async onlyLog(): Promise<LogSource[]> {
    const sources: LogSource[] = [];
    for (const path of new Set(this.paths)) sources.push(await this.inputs.open(path));
    return sources;
  }

  /** A failure is reported, and gives undefined. */
  async attempt<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      this.exitWith(EXIT.unreadable);
      await this.tell(error).catch(() => undefined);
      return undefined;
    }
  }

  exitWith(code: number): void {
    this.exitCode = Math.max(this.exitCode, code);
  }

  record(verdict: AuditVerdict): void {
    this.progress.clear();
    if (!verdict.intact) this.exitWith(EXIT.notIntact);
  }

  async tell(message: unknown): Promise<void> {
    this.progress.clear();
    await this.stderr.flush(`applock: ${messageOf(message)}\n`);
  }

  /** For commands whose own output goes to a file or another program. */
  async announce(verdict: AuditVerdict): Promise<void> {
    const { stderr, env } = this.terminal;
    this.progress.clear();
    await this.stderr.flush(verdictBlock(verdict, painterFor(stderr, env), this.zone));
  }

  writeTo(path: string | undefined, write: (output: Output) => Promise<void>): Promise<void> {
    return path === undefined || path === '-' ? write(this.stdout) : writeFile(path, write);
  }
}
