import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Phone } from './phone';

/** A signed-in phone that holds a fixture's `keychain.json`, with the lock not yet started. */
export async function withKeychain({ items, protectedItems = {}, options }) {
  const phone = new Phone({ options, device: { seed: 3 } });
  const { device } = phone;
  device.signIn();
  for (const key of Object.keys(items)) await device.ports.secrets.set(key, items[key]);
  for (const key of Object.keys(protectedItems)) {
    const protection = { biometrics: 'current', reason: 'Restore' };
    void device.ports.protectedStore.create(key, protectedItems[key], protection);
    device.answerPrompt('match');
  }
  return phone;
}

/** The same, with the fixture's log in the fake device too. The fake hasher cannot check its PIN. */
export async function withFixture(name) {
  const read = (file) => readFileSync(join(__dirname, '../fixtures', name, file), 'utf8');
  const phone = await withKeychain(JSON.parse(read('keychain.json')));
  const records = read('export.jsonl').trim().split('\n').slice(1, -1);
  phone.device.restoreLog(records.map((body) => ({ seq: JSON.parse(body).seq, body })));
  return phone;
}
