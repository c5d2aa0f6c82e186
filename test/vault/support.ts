import { atSetup, PIN } from '../support/phone';

export const TOKEN = 'token-3f9a-do-not-leak';
export const NEW_PIN = '9053';
export const READ = { ok: true, value: TOKEN };

/** Stores the token right after the sign-in, as a host does, and then chooses the method. */
export async function withToken(method, options = {}, setup = {}) {
  const phone = await atSetup({ ...setup, options: { vault: true, ...options } });
  expect(await phone.lock.vault.set('token', TOKEN)).toEqual({ ok: true });
  await phone.choose(method);
  if (phone.view.pinEntry?.backup) await phone.register();
  return phone;
}

export const token = (phone) => phone.lock.vault.get('token');

export async function unlock(phone, pin = PIN) {
  await (phone.view.pinPad ? phone.lock.submitPin(pin) : phone.answer('match'));
  return phone;
}

export const items = ({ device }) =>
  Object.keys({ ...device.keychain(), ...device.protectedItems() }).sort();
