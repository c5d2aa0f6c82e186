import { detailsProblem } from 'applock-kit/audit';
import { using } from '../support/phone';
import { pay, payer, PAYMENT, verify } from './support';

const entries = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`Line ${index}`, 'text']));

test('without the vault, or a challenge, the call names the fix and records nothing', async () => {
  const [plain, phone] = [await using('pin'), await payer('pin')];
  const recorded = await plain.recording(() =>
    expect(plain.lock.stepUp('Pay', PAYMENT)).rejects.toThrow('Pass vault: true'),
  );
  expect(recorded).toEqual([]);
  await expect(phone.lock.stepUp('Pay', { details: PAYMENT.details })).rejects.toThrow(
    'stepUp: details need a challenge from your server.',
  );
});

test.each<[unknown, string]>([
  [{}, '1 to 8 labels'],
  [entries(9), '1 to 8 labels'],
  [['120.00 EUR'], 'a plain object'],
  [new Map([['Amount', '1']]), 'a plain object'],
  [null, 'a plain object'],
  [{ Amount: 120 }, 'entry 1, the value must be text of 1 to 140'],
  [{ Amount: '1', Payee: undefined }, 'entry 2, the value must be text'],
  [{ Amount: '' }, 'the value must be text'],
  [{ Amount: '1'.repeat(141) }, 'the value must be text of 1 to 140'],
  [{ ['A'.repeat(41)]: '1' }, 'the label must be text of 1 to 40'],
  [{ Payee: 'Acme\nAmount: 1 EUR' }, 'the value holds U+000A'],
  [{ Amount: '\u202e001 EUR' }, 'the value holds U+202E'],
  [{ 'Amount\u200b': '1' }, 'the label holds U+200B'],
  [{ Payee: 'علی\u200c\u200cرضا' }, 'holds U+200C'],
  [{ Amount: '١\u200d٢' }, 'holds U+200D'],
  [{ Payee: 'Acme\ud800' }, 'holds U+D800'],
  [{ Amount: `1${' '.repeat(100)}000 EUR` }, 'two in a row'],
  [{ Amount: '1\u00a0\u2003000' }, 'two in a row'],
  [{ Amount: ' ' }, 'starts or ends with a space'],
  [{ Payee: `A${'\u0301\u0316'.repeat(3)}` }, 'piles more than four marks'],
  [{ Payee: `a${'\u0301'.repeat(4)}\u0730\u0951\u20dd` }, 'piles more than four marks'],
  [{ Payee: `ก${'\u0e49'.repeat(5)}` }, 'piles more than four marks'],
])('details %# are refused, for a cause that is named', async (details, cause) => {
  const { lock } = await payer('pin');
  const error = await lock.stepUp('Pay', { ...PAYMENT, details }).catch((thrown) => thrown);
  expect([error.name, error.message]).toEqual(['TypeError', expect.stringContaining(cause)]);
  expect(error.message).not.toMatch(/Acme|EUR"/);
});

test.each([
  ...[0x00, 0x09, 0x1b, 0x7f, 0x85, 0xad, 0x34f, 0x61c, 0x115f, 0x17b4, 0x180e, 0x200c, 0x200d],
  ...[0x200f, 0x2028, 0x2029, 0x202d, 0x2060, 0x2067, 0x2800, 0x3164, 0xdc00, 0xf8ff, 0xfdd0],
  ...[0xfe0f, 0xfeff, 0xffa0, 0xfff9, 0xfffc, 0xfffd, 0x1d159, 0x1d173, 0xe0041, 0xe0100, 0x10fffd],
])('code point %d is refused', (point) => {
  expect(detailsProblem({ Payee: `a${String.fromCodePoint(point)}b` })).toContain(
    'could hide or reorder text',
  );
});

test.each([
  [{ Betrag: new Intl.NumberFormat('fr', { style: 'currency', currency: 'EUR' }).format(1200) }],
  [{ المستفيد: 'مُحَمَّد عبد الله', Payee: 'Nguyễn Thị 山田 ကျော့် 🙂' }],
  [{ Payee: 'علی\u200cرضا', Country: 'ශ්\u200dරී ලංකා' }],
  [{ ...entries(7), ['L'.repeat(40)]: '𠮷'.repeat(140) }],
  [JSON.parse('{"__proto__":"kept","<b>":"&amp;"}')],
])('real text %# is shown and signed as it is', async (details) => {
  const phone = await payer('pin');
  const shown = new Set();
  phone.lock.subscribe(() => shown.add(JSON.stringify(phone.view.stepUpDetails)));
  const receipt = await pay(phone, { ...PAYMENT, details });
  expect(shown).toEqual(new Set([JSON.stringify(details), undefined]));
  expect((await verify(receipt, await phone.lock.enrolment(), { details })).valid).toBe(true);
});
