import type { AuditVerdict, VerifyOptions } from '../../audit';
import { TimeZone } from '../../audit/words/time-zone';
import type { TimeWindow } from '../../audit/words/window';
import { windowOf } from './arguments';
import { messageOf } from './file-error';
import { Inputs, type Collected } from './inputs';
import { installsNamed } from './install-choice';
import { readKeyList, type KeyList } from './key-list';
import type { Options } from './options';
import { Output } from './output';
import { refuseToReplace, writeFile } from './output-file';
import { Progress } from './progress';
import { reportsFolderOf } from './reports-folder';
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
  /** The ids that `--install` names, if it was given. */
  chosen: ReadonlySet<string> | null = null;
  /** With `--db`, what is read in place of files. */
  database: Collected | null = null;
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
    const { publicKey, keys, nonce, continuesFrom, timeZone, output, install, db } = this.options;
    this.zone = new TimeZone(timeZone);
    this.window = windowOf(this.options, this.zone);
    if (output !== undefined && output !== '-') {
      const read = this.paths.map((path) => (path === '-' ? this.terminal.stdin.fd : path));
      const inUse = [...read, ...this.settingFiles].filter((file) => file !== undefined);
      await refuseToReplace(output, inUse);
    }
    const list = keys === undefined ? undefined : readKeyList(keys);
    if (list?.caveat) await this.tell(list.caveat);
    this.installs = list?.installs;
    if (db !== undefined) this.database = await this.inputs.openCollected(db);
    else if (install !== undefined) this.chosen = installsNamed(install, this.installs);
    this.demands = {
      ...(publicKey && { publicKey: publicKey.map(({ key }) => key) }),
      ...(list && {
        keys: new Map([...list.installs].map(([logId, each]) => [logId, each.publicKey])),
      }),
      nonce,
      continuesFrom,
    };
  }

  /** What the command reads or writes besides logs, and so is no log where a folder holds it. */
  get ownFiles(): string[] {
    const { output } = this.options;
    return [...this.settingFiles, ...(output ? [output, reportsFolderOf(output)] : [])];
  }

  private get settingFiles(): string[] {
    const { publicKey = [], keys, receipt, challenge, cursor } = this.options;
    const files = [
      keys,
      cursor,
      receipt?.file,
      challenge?.file,
      ...publicKey.map(({ file }) => file),
    ];
    return files.filter((file) => file !== undefined);
  }

  /** A file that names no install could be any install's. */
  wants(logId: string | null): boolean {
    return logId === null || (this.chosen?.has(logId) ?? true);
  }

  labelOf(logId: string | null): string | null {
    return this.installs?.get(logId ?? '')?.label ?? null;
  }

  /** A failure is reported, and gives undefined. */
  async attempt<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      await this.fail(error);
      return undefined;
    }
  }

  readonly fail = async (error: unknown): Promise<void> => {
    this.exitWith(EXIT.unreadable);
    await this.tell(error).catch(() => undefined);
  };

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
