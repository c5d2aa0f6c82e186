import type * as Keychain from 'react-native-keychain';
import { createQueue, type Turn } from '../common/queue';
import { removeItem, saveItem } from './module';

interface Slot {
  readonly service: string;
  /** Rises with each write of the key; 0 in an empty slot. */
  readonly generation: number;
  readonly value: string | null;
}

/**
 * One secret on iOS. The native write deletes and then adds, so a kill between the two loses the
 * item. It therefore has two slots, and a write never touches the one that holds the current value.
 *
 * A change that has not answered may still land on its slot at any time. Until it does, writes end
 * in the other slot and outnumber it; once it has, the value is written again.
 */
export class SlottedItem {
  private readonly enqueue = createQueue();
  private readonly unanswered = new Set<Slot>();
  /** What the item must hold, kept only while a late change could disturb it. */
  private known: { readonly value: string | null } | null = null;
  private tasks = 0;

  constructor(
    private readonly keychain: typeof Keychain,
    private readonly services: readonly [string, string],
    private readonly onIdle: () => void,
  ) {}

  get(): Promise<string | null> {
    return this.run(async (turn) => {
      const [current] = await this.readSlots(turn);
      return (this.known ?? current).value;
    });
  }

  /** Null deletes. */
  put(value: string | null): Promise<void> {
    return this.run((turn) => this.write(turn, value));
  }

  private async run<Result>(task: (turn: Turn) => Promise<Result>): Promise<Result> {
    this.tasks++;
    try {
      return await this.enqueue(task);
    } finally {
      if (--this.tasks === 0 && this.known === null) this.onIdle();
    }
  }

  private async readSlot(service: string): Promise<Slot> {
    const item = await this.keychain.getGenericPassword({ service });
    if (item === false) return { service, generation: 0, value: null };
    // The native code leaves out a field that it cannot decode.
    const { username = '', password = '' } = item as Partial<typeof item>;
    const generation = /^[1-9]\d{0,14}$/.test(username) ? Number(username) : 1;
    return { service, generation, value: password };
  }

  /** The current slot, then the spare. */
  private async readSlots(turn: Turn): Promise<[Slot, Slot]> {
    const [a, b] = this.services;
    const [one, other] = await Promise.all([this.readSlot(a), this.readSlot(b)]);
    stopIfOvertaken(turn);
    const slots: [Slot, Slot] = one.generation > other.generation ? [one, other] : [other, one];
    if (this.unanswered.size > 0) this.known ??= { value: slots[0].value };
    return slots;
  }

  private async write(turn: Turn, value: string | null): Promise<void> {
    const [current, spare] = await this.readSlots(turn);
    // First, or a kill during a delete would bring an older value back. Besides, the native write
    // ignores a failed delete, and would then add a second item to the slot.
    await this.clear(turn, spare);
    if (value === null) await this.clear(turn, current);
    else {
      const written = await this.move(turn, value, current, spare.service);
      const isExposed = [...this.unanswered].some(({ service }) => service === written.service);
      if (isExposed) await this.move(turn, value, written, current.service);
    }
    this.known = this.unanswered.size > 0 ? { value } : null;
  }

  private async move(turn: Turn, value: string, from: Slot, service: string): Promise<Slot> {
    const rivals = [from, ...this.unanswered].map(({ generation }) => generation);
    const slot = { service, generation: Math.max(...rivals) + 1, value };
    const accessible = this.keychain.ACCESSIBLE.WHEN_UNLOCKED_THIS_DEVICE_ONLY;
    const options = { service, accessible };
    await this.change(turn, slot, saveItem(this.keychain, String(slot.generation), value, options));
    await this.clear(turn, from);
    return slot;
  }

  private async clear(turn: Turn, slot: Slot): Promise<void> {
    if (slot.value !== null) await this.change(turn, slot, removeItem(this.keychain, slot.service));
  }

  private async change(turn: Turn, slot: Slot, call: Promise<void>): Promise<void> {
    this.unanswered.add(slot);
    try {
      await call;
    } finally {
      if (turn.isOvertaken()) this.repairAfter(slot);
      else this.unanswered.delete(slot);
    }
    stopIfOvertaken(turn);
  }

  private repairAfter(late: Slot): void {
    this.run(async (turn) => {
      this.unanswered.delete(late);
      if (this.known) await this.write(turn, this.known.value);
      // If this fails, `known` stays, and answers reads until the next write.
    }).catch(() => undefined);
  }
}

function stopIfOvertaken(turn: Turn): void {
  if (turn.isOvertaken()) throw new Error('The keychain answered only after a later call.');
}
