import { randomUUID, scryptSync } from 'node:crypto';
import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createFileSecretStore, createNodeClock, createNodePinHasher } from 'applock-kit/node';
import { scratchDirectory } from './scratch';

describe('the file secret store', () => {
  test('keeps every key inside its directory, for its owner alone', async () => {
    const directory = join(scratchDirectory(), 'secrets');
    const store = createFileSecretStore(directory);
    await store.set('..', 'value');
    await expect(store.set('a/b', 'value')).rejects.toThrow('A key holds only');
    expect(readdirSync(directory)).toEqual(['...secret']);
    expect(statSync(directory).mode & 0o777).toBe(0o700);
    expect(statSync(join(directory, '...secret')).mode & 0o777).toBe(0o600);
  });

  test('ignores the draft left by a killed write, and deletes it with the key', async () => {
    const directory = scratchDirectory();
    const store = createFileSecretStore(directory);
    await store.set('pin', 'old');
    writeFileSync(join(directory, `pin.secret.${randomUUID()}.draft`), 'ne');
    expect(await store.get('pin')).toBe('old');
    await store.delete('pin');
    expect(readdirSync(directory)).toEqual([]);
  });

  test('rejects, never answers "not found", when a key cannot be read', async () => {
    const directory = scratchDirectory();
    mkdirSync(join(directory, 'pin.secret'));
    const store = createFileSecretStore(directory);
    await expect(store.get('pin')).rejects.toMatchObject({ code: 'EISDIR' });
    await expect(store.set('pin', 'value')).rejects.toMatchObject({ code: 'EISDIR' });
    expect(readdirSync(directory)).toEqual(['pin.secret']);
  });
});

describe('the scrypt hasher', () => {
  test('verifies the stored format, at the cost that it names', async () => {
    const salt = Buffer.alloc(16, 7);
    const key = scryptSync('2580', salt, 32, { N: 2 ** 17, r: 8, p: 1, maxmem: 2 ** 28 });
    const verifier = `$scrypt$N=131072,r=8,p=1$${salt.toString('hex')}$${key.toString('hex')}`;
    const hasher = createNodePinHasher();
    expect(await hasher.verify('2580', verifier)).toBe(true);
    for (const damaged of [verifier.slice(0, -2), verifier.replace('131072', '131073')]) {
      await expect(hasher.verify('2580', damaged)).rejects.toThrow('verifier is damaged');
    }
  });

  test('derives the key that its stored recipe names, and takes no verifier for one', async () => {
    const salt = Buffer.alloc(16, 7);
    const recipe = `$scrypt$N=131072,r=8,p=1$${salt.toString('hex')}`;
    const hasher = createNodePinHasher();
    const { key } = await hasher.deriveKey('2580', recipe);
    expect(key).toEqual(scryptSync('2580', salt, 32, { N: 2 ** 17, r: 8, p: 1, maxmem: 2 ** 28 }));
    for (const damaged of [`${recipe}$${'0'.repeat(64)}`, recipe.replace('131072', '131073')]) {
      await expect(hasher.deriveKey('2580', damaged)).rejects.toThrow('recipe is damaged');
    }
  });
});

test('a delay beyond the range of timers does not fire at once', async () => {
  const callback = jest.fn();
  const cancel = createNodeClock().schedule(2 ** 32, callback);
  await new Promise((resolve) => setTimeout(resolve, 10));
  cancel();
  expect(callback).not.toHaveBeenCalled();
});
