import { fireEvent, renderRouter, screen } from 'expo-router/testing-library';
import { Phone } from './phone';

const mockPhone = new Phone();
const mockStorage = new Map();

jest.mock('applock-kit/expo', () => ({
  createExpoPorts: ({ hostSession }) => ({ ...mockPhone.device.ports, hostSession }),
}));
jest.mock('expo-secure-store', () => ({
  getItemAsync: async (key) => mockStorage.get(key) ?? null,
  setItemAsync: async (key, value) => void mockStorage.set(key, value),
  deleteItemAsync: async (key) => void mockStorage.delete(key),
}));
// The stand-in's libraries are ES modules, which this host's Jest does not transform.
jest.mock('../src/mock-verify', () => ({
  verifyOnPhone: require('applock-kit/audit').verifyReceipt,
}));
jest.mock('expo-document-picker', () => ({
  async getDocumentAsync() {
    mockPhone.device.background();
    await mockPhone.lock.settled();
    mockPhone.device.sleep(30_000);
    mockPhone.device.foreground();
    return { assets: [{ name: 'payslip.pdf' }] };
  },
}));

test("the example's journey, on the fake device", async () => {
  const phone = mockPhone;
  const { device } = phone;
  phone.lock = require('../src/lock').lock;
  const passPrompt = () => phone.do(() => device.answerPrompt('match'));
  async function signIn(name) {
    await fireEvent.changeText(screen.getByLabelText('Name'), name);
    await phone.press('Sign in');
  }
  async function pay() {
    await phone.press('Pay');
    expect(screen.getByText('25.00 EUR')).toBeTruthy();
    await phone.press('Confirm with Face ID');
    await passPrompt();
  }
  async function enterPin() {
    for (const digit of '2749') await phone.press(digit);
  }

  await phone.afterRender(renderRouter('./src/app'));
  await signIn('Ana');
  await phone.press('Use Face ID');
  await passPrompt();
  await enterPin();
  await enterPin();
  expect(screen.getByText('Hello, Ana')).toBeTruthy();
  expect(JSON.stringify([[...mockStorage], device.keychain()])).not.toMatch(
    /(access|refresh)-\w+-\d/,
  );

  const prompts = device.promptCount;
  await phone.press('Attach a document');
  expect(screen.getByText('Attached: payslip.pdf')).toBeTruthy();
  expect(device.promptCount).toBe(prompts);

  await phone.press('Pay the landlord');
  await pay();
  expect(screen.getByText('Not paid: unknown-credential')).toBeTruthy();
  await fireEvent.changeText(screen.getByLabelText('Password'), 'sesame');
  await phone.press('Register');
  expect(screen.queryByLabelText('Password')).toBeNull();
  await pay();
  expect(screen.getByText('Paid. The server verified the receipt.')).toBeTruthy();

  await phone.do(() => require('expo-router').router.replace('/settings'));
  await phone.press('Let the token expire');
  await signIn('ANA');
  expect(screen.getByText('Hello, ANA')).toBeTruthy();

  await phone.press('Settings');
  await phone.press('Let the token expire');
  await signIn('Ben');
  expect(phone.lock.getSnapshot().screen).toBe('setup');
});
