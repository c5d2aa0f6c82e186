// On Android the system's key for an item can stay broken for good, and throw at each use.
import type { SecretStore } from '../../ports';
import { Fault, toFault } from '../api/fault';
import { writeAnchor, type Anchor } from './anchor';
import { ANCHOR_ITEM, OWED_SIGN_OUT_ITEM, PROBE_ITEM } from './item-names';

const works = (call: Promise<unknown>) =>
  call.then(
    () => true,
    (error: unknown) => {
      // A hung keychain may only be busy, and each further call would cost another deadline.
      if (toFault(error).overdue) throw error;
      return false;
    },
  );

async function canBeRead(secrets: SecretStore): Promise<boolean> {
  return (await works(secrets.get(ANCHOR_ITEM))) && works(secrets.get(OWED_SIGN_OUT_ITEM));
}

/**
 * Whether the lock's own items are at fault, in a keychain that otherwise works. A keychain that is
 * locked, or takes no write at all, would not be mended by losing them.
 */
async function itemsAreAtFault(secrets: SecretStore, readable: boolean): Promise<boolean> {
  if (readable && !(await works(secrets.set(PROBE_ITEM, 'probe')))) return false;
  return works(secrets.delete(PROBE_ITEM));
}

/** After a launch has failed there: whether it fails again, though the keychain as a whole answers. */
export async function isBroken(secrets: SecretStore, failedBefore: boolean): Promise<boolean> {
  const readable = await canBeRead(secrets);
  return (failedBefore || !readable) && itemsAreAtFault(secrets, readable);
}

/** Null only if `call` fails twice while the keychain answers. Any other failure may pass, and is thrown. */
export async function unlessBroken<Result>(
  secrets: SecretStore,
  call: () => Promise<Result>,
): Promise<Result | null> {
  const first = call();
  if (await works(first)) return first;
  await secrets.delete(PROBE_ITEM);
  const second = call();
  return (await works(second)) ? second : null;
}

/** Writes `anchor` over the old one, by the mildest means after which a launch can read it. */
export async function replaceAnchor(
  secrets: SecretStore,
  anchor: Anchor,
  eraseLeftovers: () => Promise<void>,
): Promise<void> {
  const written = async () => (await works(writeAnchor(secrets, anchor))) && canBeRead(secrets);
  if (await written()) return;
  if (!(await itemsAreAtFault(secrets, await canBeRead(secrets)))) throw new Fault('keychain');
  // After a kill with no anchor, nothing would name them.
  await eraseLeftovers();
  for (const item of [OWED_SIGN_OUT_ITEM, ANCHOR_ITEM]) await works(secrets.delete(item));
  if (await written()) return;
  await secrets.abandon?.();
  await writeAnchor(secrets, anchor);
}
