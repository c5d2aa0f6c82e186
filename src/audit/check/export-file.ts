import { createHash, createPublicKey, verify } from 'node:crypto';
import { signedBytes, type HeaderLine, type SignatureLine } from '../../format/export-lines';
import { GENESIS, type LogRecord } from '../../format/record';
import type { Line } from '../read/lines';
import { openExport } from '../read/open-export';
import { parseLine } from '../read/parse-line';
import type { ExportSource } from '../source';
import type { Flaw, ProblemCause } from '../verdict';
import { recordRange } from '../words/quantities';
import { Chain } from './chain';
import type { Findings } from './findings';
import type { Row } from './row';

/** Checks one export by itself: its shape, its chain and its signature. */
export class ExportFile {
  header: HeaderLine | null = null;
  ending: SignatureLine | null = null;
  private chain = new Chain({ seq: 0, hash: GENESIS });
  private readonly digest = createHash('sha256');
  private line = 0;
  private started = false;

  constructor(
    private readonly source: Required<ExportSource>,
    private readonly findings: Findings,
  ) {}

  /** Reads on past a problem, since what follows is still evidence. */
  async *rows(): AsyncGenerator<Row> {
    for await (const lines of openExport(this.source)) {
      for (const line of lines) {
        const row = this.take(line);
        if (row) yield row;
      }
    }
    if (this.ending) return;
    if (this.findings.signature === 'valid') this.findings.signature = 'missing';
    const { seq } = this.chain.tip;
    this.fail('cut', `The file is cut short: no signature line follows record ${seq}.`);
  }

  private take({ number, text }: Line): Row | null {
    this.line = number;
    const parsed = parseLine(text);
    if (this.ending) {
      this.findings.signature = 'invalid';
      const hint = parsed.kind === 'header' ? ' Give each segment as a file of its own.' : '';
      this.fail('extended', `The file goes on after its signature line.${hint}`);
    }
    if (parsed.kind === 'unreadable') return this.takeUnreadable(text, parsed.reason);
    if (parsed.kind !== 'header' && !this.header) this.fail('missing', 'The header is missing.');
    if (parsed.kind === 'signature') return this.takeSignature(parsed);

    this.digest.update(`${parsed.canonical}\n`);
    if (parsed.kind === 'header') return this.takeHeader(parsed);
    if (parsed.kind === 'damaged') return this.takeDamaged(parsed.seq, parsed.text);
    const row = this.row(parsed.record.seq, parsed.record, text);
    if (!row.inherited) this.report(this.chain.add(parsed.record, parsed.canonical));
    return row;
  }

  private takeHeader(header: HeaderLine): null {
    if (this.header) return this.fail('edited', 'The file has a second header.');
    const { after, firstSeq, publicKey } = header;
    this.header = header;
    this.chain = new Chain(after.seq < firstSeq ? { seq: firstSeq - 1, hash: GENESIS } : after);

    const { findings } = this;
    findings.header ??= header;
    findings.exportedAt = Math.max(findings.exportedAt ?? -Infinity, header.exportedAt);
    findings.prunedThrough = Math.max(findings.prunedThrough, header.prunedThrough);
    if (findings.pinnedKeys?.includes(publicKey) === false) {
      this.fail('wrong-signer', `The header names the key ${publicKey}, not the one given.`);
    }
    if (findings.header.publicKey !== publicKey) {
      this.fail('wrong-signer', 'This segment names another key than the one before it.');
    }
    return null;
  }

  private takeUnreadable(text: string, reason: string): Row | null {
    // A line that is not a record must not be blamed on one.
    const isRecord = this.header && !this.ending && !/"digest"|"signature"/.test(text);
    const seq = isRecord ? this.chain.nextSeq : null;
    this.fail('unreadable', `Line ${this.line} cannot be read: ${reason}.`, seq);
    this.digest.update(text);
    if (seq === null) return null;
    this.chain.skip(seq);
    return this.row(seq, null, text);
  }

  private takeDamaged(seq: number, text: string): Row {
    const row = this.row(seq, null, text);
    if (row.inherited) return row;
    const first = Math.min(seq, this.chain.nextSeq);
    this.fail('unreadable', `Record ${first} was already damaged or gone on the device.`, first);
    this.chain.skip(seq);
    return row;
  }

  private takeSignature(ending: SignatureLine): null {
    if (this.ending) return null;
    this.ending = ending;
    const signed = this.header !== null && isSignedBy(this.header.publicKey, ending);
    const unchanged = this.digest.copy().digest('hex') === ending.digest;
    if (!signed || !unchanged) this.findings.signature = 'invalid';
    if (!signed) return this.fail('bad-signature', "The signature does not fit the header's key.");

    this.checkEnd(ending);
    if (!unchanged) this.fail('bad-signature', 'The lines above are not those that were signed.');
    return null;
  }

  private checkEnd({ through }: SignatureLine): void {
    const { tip, nextSeq } = this.chain;
    if (tip.seq < through.seq) {
      const lost = recordRange(nextSeq, through.seq);
      this.fail('missing', `Signed for, but missing from the end: ${lost}.`, nextSeq);
    } else if (tip.seq > through.seq) {
      const added = recordRange(through.seq + 1, tip.seq);
      this.fail('extended', `The signature does not vouch for ${added}.`, through.seq + 1);
    } else if (tip.hash !== through.hash) {
      const message = `The chain is not the one signed for: it was rewritten at or before record ${tip.seq}.`;
      this.fail('edited', message, tip.seq);
    }
    this.report(this.chain.unfinishedBatch());
  }

  private row(seq: number, record: LogRecord | null, text: string): Row {
    this.started ||= seq >= (this.header?.firstSeq ?? 0);
    return { file: this.source.name, line: this.line, seq, record, text, inherited: !this.started };
  }

  private fail(cause: ProblemCause, message: string, seq: number | null = null): null {
    this.report({ cause, seq, message });
    return null;
  }

  private report(flaw: Flaw | null): void {
    if (flaw) this.findings.report({ file: this.source.name, line: this.line }, flaw);
  }
}

function isSignedBy(publicKey: string, ending: SignatureLine): boolean {
  const x = Buffer.from(publicKey, 'hex').toString('base64url');
  try {
    const key = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });
    return verify(null, signedBytes(ending), key, Buffer.from(ending.signature, 'hex'));
  } catch {
    // Not a point on the curve.
    return false;
  }
}
