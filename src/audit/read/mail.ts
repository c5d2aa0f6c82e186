/** A run of a mail's lines: headers, a boundary, or the body of one part. */
export interface MailPart {
  /** As it stands in the file. */
  readonly text: string;
  /** What an encoded body stands for. */
  readonly content?: Buffer | string;
  /** Another part says the same in plain text. */
  readonly isCopy?: boolean;
}

/** Forwarded mails and parts within parts. Anything deeper is read as it stands. */
const MAX_DEPTH = 8;

const FIRST_HEADER = /^\ufeff?(?:From [^\n]*\n)?[A-Za-z][\w-]*:/;
const MIME_HEADER = /^content-(?:type|transfer-encoding):/im;

/** Whether text that opens so is a MIME message, as a mail program saves one. */
export function isMail(opening: string): boolean {
  return FIRST_HEADER.test(opening) && MIME_HEADER.test(opening.slice(0, bodyStart(opening)));
}

/** All of a mail whose lines end in a line feed, in order, so that no line escapes the reader. */
export function* partsOf(text: string, depth = 0, inAlternative = false): Generator<MailPart> {
  const head = text.slice(0, bodyStart(text));
  const body = text.slice(head.length);
  const type = headerIn(head, 'content-type');
  const boundary = parameterIn(type, 'boundary');
  yield { text: head };

  if (depth >= MAX_DEPTH) yield { text: body };
  else if (/^multipart\//i.test(type) && boundary) {
    const alternative = inAlternative || /^multipart\/alternative/i.test(type);
    for (const { text, isPart } of cutAt(boundary, body)) {
      if (isPart) yield* partsOf(text, depth + 1, alternative);
      else yield { text };
    }
  } else if (inAlternative && /^text\/html/i.test(type)) yield { text: body, isCopy: true };
  else {
    const content = contentOf(body, type, headerIn(head, 'content-transfer-encoding'));
    const isForwarded = content === undefined && /^message\/rfc822/i.test(type);
    yield* isForwarded ? partsOf(body, depth + 1) : [{ text: body, content }];
  }
}

function bodyStart(text: string): number {
  const blank = /(?:^|\n)\r?\n/.exec(text);
  return blank ? blank.index + blank[0].length : text.length;
}

function headerIn(head: string, name: string): string {
  const unfolded = head.replace(/\n[ \t]/g, ' ');
  return RegExp(`^\ufeff?${name}:(.*)`, 'im').exec(unfolded)?.[1]?.trim() ?? '';
}

function parameterIn(header: string, name: string): string | undefined {
  const [, quoted, bare] = RegExp(`;\\s*${name}=(?:"([^"]*)"|([^\\s;]+))`, 'i').exec(header) ?? [];
  return quoted ?? bare;
}

/** The parts of a multipart body, and the boundaries and other text between them. */
function* cutAt(boundary: string, body: string): Generator<{ text: string; isPart: boolean }> {
  let [start, isPart] = [0, false];
  for (const { 0: line, index } of body.matchAll(/^--.*\n?/gm)) {
    const name = line.slice(2).trimEnd();
    if (name !== boundary && name !== `${boundary}--`) continue;
    yield { text: body.slice(start, index), isPart };
    yield { text: line, isPart: false };
    [start, isPart] = [index + line.length, name === boundary];
  }
  yield { text: body.slice(start), isPart };
}

/** Undefined if the body stands for itself. */
function contentOf(body: string, type: string, encoding: string): MailPart['content'] {
  const bytes = bytesOf(body, encoding.toLowerCase());
  const charset = parameterIn(type, 'charset') ?? '';
  // Any other is taken for Unicode, which the reader tells apart by itself.
  const isWestern = /^(iso-8859-1|windows-1252)$/i.test(charset);
  const content = bytes && isWestern ? new TextDecoder(charset).decode(bytes) : bytes;
  if (parameterIn(type, 'format')?.toLowerCase() !== 'flowed') return content;

  // RFC 3676: a line that ends in a space goes on in the next.
  const joint = parameterIn(type, 'delsp')?.toLowerCase() === 'yes' ? '' : ' ';
  return (content ?? body)
    .toString()
    .replace(/^ /gm, '')
    .replace(/ \r?\n/g, joint);
}

function bytesOf(body: string, encoding: string): Buffer | undefined {
  // A body with more in it than base64 is read as it stands, or the decoder would hide the rest.
  if (encoding === 'base64' && !/[^A-Za-z0-9+/=\s]/.test(body)) return Buffer.from(body, 'base64');
  if (encoding !== 'quoted-printable') return undefined;
  const octets = Buffer.from(body)
    .toString('latin1')
    .replace(/=(?:([0-9a-f]{2})|[ \t]*\n)/gi, (_, code?: string) =>
      code ? String.fromCharCode(parseInt(code, 16)) : '',
    );
  return Buffer.from(octets, 'latin1');
}
