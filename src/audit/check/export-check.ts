import { createHash } from 'node:crypto';
import { parseJson } from '../../format/canonical';
import type { SignatureLine } from '../../format/export-lines';
import { MAX_LINE_LENGTH, nestingOf } from '../../format/line-limits';
import { GENESIS, type LogRecord } from '../../format/record';
import { LAST_EXACT_FORMAT } from '../../format/version';
import type { Header } from '../read/frames';
import type { Line } from '../read/line';
import { parseLine } from '../read/parse-line';
import type { Flaw, ProblemCause } from '../verdict/verdict';
import { Chain } from './chain';
import type { Findings } from './findings';
import { refuseNewerRecord } from './later-release';
import type { Row } from './row';
import { flawAtEnd, isSignedBy } from './signature';

export interface ExportListener {
  header(header: Header): void;
  row(row: Row): void;
}

/** Checks one export by itself: its shape, its chain and its signature. */
export class ExportCheck {
  header: Header | null = null;
  ending: SignatureLine | null = null;
  line = 0;
  rows = 0;
  private chain = new Chain({ seq: 0, hash: GENESIS });
  private readonly digest = createHash('sha256');
  private undigested = '';
  private started = false;
  private whole = true;
  /** The line of a signature that fits all the lines above it. */
  private signedAt: number | null = null;
  /** A line that stops short. If it turns out to be the last, the upload was cut there. */
  private broken: { text: string; reason: string } | null = null;

  constructor(
    readonly file: string,
    private readonly findings: Findings,
    private readonly listener: ExportListener,
  ) {}

  /** The last record read, or what the first would have followed. */
  get lastSeq(): number {
    return this.started ? this.chain.tip.seq : (this.header?.after.seq ?? 0) + this.rows;
  }

  get isAsSigned(): boolean {
    const { header, whole, signedAt, line, findings } = this;
    return header !== null && whole && signedAt === line && !findings.demands.refuseSigner(header);
  }

  /** Reads on past a problem, since what follows is still evidence. */
  read(lines: readonly Line[]): void {
    for (const line of lines) {
      if (this.findings.gaveUp) break;
      if (this.broken) this.takeUnreadable(this.broken.text, this.broken.reason);
      this.take(line);
    }
    this.updateDigest();
  }

  private take({ number, text }: Line): void {
    this.line = number;
    const parsed = parseLine(text);
    if (this.ending) this.fail('extended', 'The file goes on after its signature line.');
    if (parsed.kind === 'unreadable') {
      if (this.header && this.header.v > LAST_EXACT_FORMAT)
        refuseNewerRecord(this.file, text, this.chain.nextSeq);
      if (!this.ending && stopsShort(text)) this.broken = { text, reason: parsed.reason };
      else this.takeUnreadable(text, parsed.reason);
      return;
    }
    if (parsed.kind !== 'header' && !this.header) this.fail('missing', 'The header is missing.');
    if (parsed.kind === 'signature') return this.takeSignature(parsed);

    this.undigested += `${parsed.canonical}\n`;
    if (parsed.kind === 'header') return this.takeHeader(parsed);
    if (parsed.kind === 'damaged') return this.takeDamaged(parsed.seq, parsed.text);
    const row = this.row(parsed.record.seq, parsed.record, text);
    if (!row.inherited) this.report(this.chain.add(parsed));
    this.listener.row(row);
  }

  private takeHeader(header: Header): void {
    if (this.header) return this.fail('edited', 'The file has a second header.');
    const { after, firstSeq, publicKey } = header;
    this.header = header;
    this.chain = new Chain(after.seq < firstSeq ? { seq: firstSeq - 1, hash: GENESIS } : after);

    const first = (this.findings.header ??= header);
    const refusal = this.findings.demands.refuseSigner(header);
    if (refusal) this.fail('wrong-signer', refusal);
    if (first.publicKey !== publicKey) {
      this.fail('wrong-signer', 'This segment names another key than the one before it.');
    }
    if (first.firstSeq !== firstSeq) {
      this.fail('edited', 'This segment starts the install elsewhere than the one before it.');
    }
    this.listener.header(header);
  }

  private takeUnreadable(text: string, reason: string): void {
    // A line that is not a record must not be blamed on one.
    const isRecord = this.header && !this.ending && !/"digest"|"signature"/.test(text);
    const seq = isRecord ? this.chain.nextSeq : null;
    if (parseJson(text) === undefined) this.findings.garble();
    this.fail('unreadable', `Line ${this.line} cannot be read: ${reason}.`, seq);
    this.findings.unreadableLines++;
    [this.whole, this.broken] = [false, null];
    if (seq === null) return;
    this.chain.skip(seq);
    this.listener.row(this.row(seq, null, text));
  }

  private takeDamaged(seq: number, text: string): void {
    const row = this.row(seq, null, text);
    if (!row.inherited) {
      const first = Math.min(seq, this.chain.nextSeq);
      this.fail('unreadable', `Record ${first} was already damaged or gone on the device.`, first);
      this.chain.skip(seq);
    }
    this.listener.row(row);
  }

  private takeSignature(ending: SignatureLine): void {
    if (this.ending) return;
    this.ending = ending;
    if (!this.header) return this.findings.doubtSignature('missing');
    if (!isSignedBy(this.header, ending)) {
      this.findings.doubtSignature('invalid');
      return this.fail('bad-signature', "The signature does not fit the header's key.");
    }
    this.report(flawAtEnd(this.chain, ending));
    this.report(this.chain.unfinishedBatch());
    this.updateDigest();
    if (this.digest.copy().digest('hex') === ending.digest) {
      this.signedAt = this.line;
      return;
    }
    // A line that a mail program wrapped says nothing against the signature.
    this.findings.doubtSignature(this.whole ? 'invalid' : 'missing');
    this.fail('bad-signature', 'The lines above are not those that were signed.');
  }

  private updateDigest(): void {
    this.digest.update(this.undigested, 'latin1');
    this.undigested = '';
  }

  private row(seq: number, record: LogRecord | null, text: string): Row {
    const { file, line, header } = this;
    this.rows++;
    this.started ||= seq >= (header?.firstSeq ?? 0);
    return {
      file,
      line,
      seq,
      record,
      text,
      inherited: !this.started,
      history: 0,
      context: undefined,
    };
  }

  private fail(cause: ProblemCause, message: string, seq: number | null = null): void {
    this.report({ cause, seq, message });
  }

  private report(flaw: Flaw | null): void {
    if (flaw) this.findings.report(this, flaw);
  }
}

function stopsShort(text: string): boolean {
  return text.length <= MAX_LINE_LENGTH && /^\s*\{/.test(text) && nestingOf(text).open > 0;
}
