import { checkInvariants, InvariantError } from 'applock-kit/invariants';
import { createFakeDevice } from 'applock-kit/testing';
import { Machine } from '../../src/application/state/machine';
import { Journal } from '../../src/application/storage/journal';
import * as attempts from '../../src/domain/aggregates/attempts';
import * as elapsed from '../../src/domain/elapsed';
import { guess, KILL, using } from '../../src/invariants/scenario';

afterEach(() => jest.restoreAllMocks());

/** The check as a host runs it, told nothing of what was planted. */
async function caught(settings = {}) {
  const error = await checkInvariants({ seed: 1, ...settings }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InvariantError);
  return error;
}

/** Holds back the attempt's record until the comparison's own is written. */
function countAfterComparing() {
  const { commit } = Journal.prototype;
  const heldBack = new WeakMap();
  jest.spyOn(Journal.prototype, 'commit').mockImplementation(async function (events, ledger) {
    if (events[0].type === 'AttemptStarted') return void heldBack.set(this, events);
    const earlier = heldBack.get(this) ?? [];
    heldBack.delete(this);
    return commit.call(this, [...earlier, ...events], ledger);
  });
}

test('counting after comparing', async () => {
  countAfterComparing();
  const error = await caught();
  expect(error.invariant).toBe('spent-first');
  expect(error.story.steps.length).toBeLessThanOrEqual(4);
});

test('a counter that a restart resets', async () => {
  const { load } = Machine.prototype;
  jest.spyOn(Machine.prototype, 'load').mockImplementation(function (ledger) {
    load.call(this, { ...ledger, attempts: { ...ledger.attempts, spent: 0 } });
  });
  const error = await caught();
  expect(error.invariant).toBe('replay');
  expect(error.message).toMatch(/logs AttemptStarted/);

  // Within one race nothing is replayed, so here the count of comparisons has to catch it.
  const moves = [guess(1), KILL].map((move) => ({ turns: 100, move }));
  const steps = [
    using('pin'),
    KILL,
    guess(4),
    { do: 'race', seed: 1, moves: [moves[1], ...moves, moves[0]] },
  ];
  const { invariant, message } = await caught({ stories: [{ device: {}, options: {}, steps }] });
  expect(invariant).toBe('bounded-guesses');
  expect(message).toMatch(/Comparison 6 was made, and the limit is 5/);
});

test('a cancelled prompt on Unlock Setup that resets the attempts', async () => {
  const { evolveAttempts, NO_ATTEMPTS } = attempts;
  jest
    .spyOn(attempts, 'evolveAttempts')
    .mockImplementation((state, event) =>
      event.type === 'DeviceAuthFailed' &&
      event.purpose === 'setup' &&
      event.outcome === 'cancelled'
        ? NO_ATTEMPTS
        : evolveAttempts(state, event),
    );
  const error = await caught({ seed: 11 });
  expect(error.invariant).toBe('model');
  expect(error.message).toMatch(/attemptsSpent is 0, not 1/);
  expect(error.message).toMatch(/answer the prompt with "cancel" -> setup/);
});

test('the wall clock alone', async () => {
  jest.spyOn(elapsed, 'elapsedBetween').mockImplementation((start, end) => {
    const wallMs = Math.max(0, end.wall - start.wall);
    return { wallMs, monotonicMs: wallMs };
  });
  const error = await caught();
  expect(error.invariant).toBe('none-expires');
  expect(error.message).toMatch(/move the wall clock by -\d+ ms/);
});

describe('a store that acknowledges a write and drops it', () => {
  /** Stores by name, as the check asks for them, each spoilt by `spoil`. */
  function stores(port, spoil) {
    const byName = new Map();
    return (name) => {
      if (!byName.has(name)) byName.set(name, createFakeDevice().ports[port]);
      return { ...byName.get(name), ...spoil(byName.get(name)) };
    };
  }

  test('the log', async () => {
    const eventStore = stores('eventStore', (real) => ({
      append: async (last, rows) =>
        rows[0].body.includes('AttemptFailed') ? 'appended' : real.append(last, rows),
    }));
    const error = await caught({ storage: { eventStore } });
    expect(error.invariant).toBe('replay');
    expect(error.message).toMatch(/The store acknowledged record \d+ and lost it/);
  });

  test('the keychain', async () => {
    const secrets = stores('secrets', (real) => ({
      set: async (key, value) => (key.includes('pin') ? undefined : real.set(key, value)),
    }));
    expect((await caught({ storage: { secrets } })).invariant).toBe('pin-kept');
  });

  test('a log that lives only as long as the process', async () => {
    const eventStore = () => createFakeDevice().ports.eventStore;
    expect((await caught({ storage: { eventStore } })).invariant).toBe('no-false-alarm');
  });
});
