import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { verifyAudit } from 'applock-kit/audit';
import { excerptOf, forge } from './support/forge';
import { unlocks } from './support/histories';
import { linesOf } from './support/logs';

const options = { v: 2, header: { nonce: 'a=3D==', context: { model: 'Zoë’s  phone' } } };
const LOG = forge(unlocks(2), options);
const RAW = LOG.replace('\\u00eb\\u2019', 'ë’');

const part = (type, encoding, body) =>
  `Content-Type: ${type}\nContent-Transfer-Encoding: ${encoding}\n\n${body}\n`;
const base64 = (content, type = 'application/octet-stream; name="log.jsonl"') =>
  part(type, 'BASE64', Buffer.from(content).toString('base64').replace(/.{76}/g, '$&\n'));
const quotedPrintable = (content, type = 'text/plain; charset=utf-8') => {
  const escaped = Buffer.from(content)
    .toString('latin1')
    .replace(/[=\x80-\xff]/g, (byte) => `=${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  return part(type, 'quoted-printable', escaped.replace(/(?:=..|.){25}(?=.)/g, '$&=\n'));
};
const multipart = (kind, ...parts) =>
  `Content-Type: multipart/${kind};\n\tboundary="=_(${kind})"\n\nThis is MIME.\n${parts.map((each) => `--=_(${kind})\n${each}`).join('')}--=_(${kind})--\n`;
const mail = (content) =>
  `From: Zoe <zoe@example.com>\nSubject: my\n log\nMIME-Version: 1.0\n${content}`.replaceAll(
    '\n',
    '\r\n',
  );
const GREETING = part('text/plain', '7bit', 'Hello,\n\nhere it is.');

describe.each(
  Object.entries({
    'plain in the body': (text) => mail(part('text/plain', '7bit', `Hello\n${text}Bye`)),
    'quoted-printable in the body': (text) => mail(quotedPrintable(`Hello\n${text}Bye`)),
    'flowed in the body': (text) =>
      mail(part('text/plain; format=flowed', '8bit', text.replace('  phone', ' \n  phone'))),
    'base64 in the body': (text) => mail(base64(text, 'text/plain; charset="UTF-8"')),
    'in the body, with a copy in HTML': (text) =>
      mail(
        multipart(
          'alternative',
          quotedPrintable(text),
          quotedPrintable(text.replaceAll('\n', '<br>'), 'text/html'),
        ),
      ),
    attached: (text) => mail(multipart('mixed', GREETING, base64(text))),
    'attached as gzip': (text) => mail(multipart('mixed', GREETING, base64(gzipSync(text)))),
    'attached as UTF-16': (text) =>
      mail(multipart('mixed', GREETING, base64(Buffer.from(`\ufeff${text}`, 'utf16le')))),
    'attached after a picture and a zip': (text) =>
      mail(
        multipart(
          'mixed',
          base64(randomBytes(200_000).fill(137, 0, 2), 'image/png'),
          base64('PK\x03\x04...'),
          base64(text),
        ),
      ),
    'attached to a forwarded mail': (text) =>
      mail(
        multipart(
          'digest',
          part(
            'message/rfc822',
            '7bit',
            `Subject: x\n${multipart('mixed', GREETING, base64(text))}`,
          ),
        ),
      ),
    'in a mailbox file': (text) => `From zoe Mon Jan  5 09:00:00 2026\n${mail(base64(text))}`,
  }),
)('a mail with the log %s', (_, send) => {
  test('gives the verdict of the log, however the bytes arrive', async () => {
    const verdict = await verifyAudit(send(LOG));
    expect({ ...verdict, notes: [] }).toEqual(await verifyAudit(LOG));
    expect(verdict.notes).toEqual([expect.stringContaining('Skipped in export')]);
    const open = () =>
      send(RAW)
        .match(/[^]{1,97}/g)
        .map((piece) => Buffer.from(piece));
    expect(await verifyAudit({ open })).toMatchObject({ intact: true, records: 14 });
  });

  test('hides no edit, and no stray record', async () => {
    const edited = await verifyAudit(send(LOG.replace('"background"', '"idle"')));
    expect(edited.problem).toMatchObject({ cause: 'edited', seq: 7 });
    expect((await verifyAudit(send(`${LOG}${linesOf(LOG)[7]}\n`))).intact).toBe(false);
  });
});

test('segments in several attachments are joined', async () => {
  const segments = [
    excerptOf(LOG, 7, 14, options),
    excerptOf(LOG, 1, 6, { ...options, more: true }),
  ];
  const text = mail(multipart('mixed', ...segments.map((segment) => base64(segment))));
  expect(await verifyAudit(text)).toMatchObject({ intact: true, records: 14 });
});

test('a part in Latin-1 is read as that', async () => {
  const bytes = Buffer.from(LOG.replace('\\u00eb', 'ë'), 'latin1');
  const text = mail(quotedPrintable(bytes, 'text/plain; charset=ISO-8859-1'));
  expect((await verifyAudit(text)).intact).toBe(true);
});

test('a record typed into a mail beside its attachment is not passed over', async () => {
  const stray = linesOf(LOG)[7];
  for (const parts of [
    [part('text/plain', '7bit', stray), base64(LOG)],
    [base64(LOG), part('text/plain', 'base64', stray)],
  ]) {
    expect((await verifyAudit(mail(multipart('mixed', ...parts)))).intact).toBe(false);
  }
});

test('a problem is placed at its line, or where its encoded part starts', async () => {
  const edited = LOG.replace('"background"', '"idle"');
  const lineOf = async (content) => (await verifyAudit(mail(content))).problem.line;
  expect([await lineOf(part('text/plain', '7bit', edited)), await lineOf(base64(edited))]).toEqual([
    15, 8,
  ]);
});

test.each([
  [GREETING, /is a mail with no applock-kit export in it\.$/],
  [multipart('mixed', GREETING, base64('PK\x03\x04...')), /at line 20 is a zip archive/],
])('a mail with no export says so: %#', async (content, message) => {
  await expect(verifyAudit(mail(content))).rejects.toThrow(message);
});
