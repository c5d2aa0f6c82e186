import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { verifyAudit } from 'applock-kit/audit';
import { createNodePinHasher, createSqliteEventStore } from 'applock-kit/node';
import { EVENT_TYPES } from '../../src/format/event-schema';
import { Phone } from '../support/phone';
import { fixturePath, linesOf, valuesOf } from './support/logs';

const read = (...parts) => readFileSync(fixturePath(...parts), 'utf8');

describe.each(['whole', 'pruned'])('the %s log of format 1', (name) => {
  const { pin, publicKey, items } = JSON.parse(read(name, 'keychain.json'));
  const exported = read(name, 'export.jsonl');

  test('verifies, as an export and as a database', async () => {
    const counts = { intact: true, records: linesOf(exported).length - 2 };
    expect(await verifyAudit(exported, { publicKey })).toMatchObject(counts);
    const store = createSqliteEventStore(fixturePath(name, 'log.sqlite'), { readonly: true });
    expect(await verifyAudit({ store })).toMatchObject(counts);
    await store.close();
  });

  test('opens in the lock with its attempts spent, takes its PIN, and goes on', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'applock-fixture-'));
    copyFileSync(fixturePath(name, 'log.sqlite'), join(folder, 'log.sqlite'));
    const eventStore = createSqliteEventStore(join(folder, 'log.sqlite'));
    const phone = new Phone();
    phone.wrap = (ports) => ({ ...ports, eventStore, pinHasher: createNodePinHasher() });
    phone.device.signIn();
    for (const key of Object.keys(items)) await phone.device.ports.secrets.set(key, items[key]);
    try {
      await phone.start();
      expect(phone.view).toMatchObject({ alert: null, pinPad: { attemptsLeft: 3 } });
      await phone.lock.submitPin(pin);
      expect(phone.view.screen).toBe('app');
      expect((await phone.lock.verifyLog()).intact).toBe(true);
      const joined = await verifyAudit([exported, await phone.lock.exportAudit()], { publicKey });
      expect(joined.problem).toBeNull();
    } finally {
      await eventStore.close();
      rmSync(folder, { recursive: true });
    }
  });
});

test('the fixtures hold every type of event', () => {
  const values = ['whole', 'pruned'].flatMap((name) => valuesOf(read(name, 'export.jsonl')));
  const held = new Set(values.map(({ type }) => type));
  expect(EVENT_TYPES.filter((type) => !held.has(type))).toEqual([]);
});
