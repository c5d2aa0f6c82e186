// Logs of every kind, cut into uploads that overlap, repeat, go missing and come in any order.
import fc from 'fast-check';
import { excerptOf, START } from '../../audit/support/forge';
import * as h from '../../audit/support/histories';
import { valuesOf } from '../../audit/support/logs';
import { DAY } from '../../audit/support/uploads';

/** Each starts and ends in the open app, under a PIN. */
const EPISODES = {
  unlock: () => h.unlocks(1).slice(h.withPin().length),
  miss: () => [[h.LOCKED], ...h.misses(3), [h.started(4)], [h.verified(), h.unlocked('pin')]],
  lockout: (id) => [
    ...h.LOCKOUT,
    [h.CONFIRMED],
    [h.SIGNED_IN],
    [h.reserved(id)],
    [h.registered(id), h.selected('pin')],
  ],
  looser: (id) => [
    [h.LAUNCHED, h.adopted({ awayLimitMs: 300_000 + id }), h.LOCKED],
    [h.started(1)],
    [h.verified(), h.unlocked('pin')],
  ],
  impossible: () => [[h.LOCKED], [h.unlocked('pin')]],
  laterRelease: () => [[h.event('Invented', { v: 4 })]],
};

const kind = fc.oneof(
  { weight: 20, arbitrary: fc.constantFrom('unlock', 'miss', 'lockout', 'looser', 'prune') },
  { weight: 1, arbitrary: fc.constantFrom('impossible', 'laterRelease') },
);
const episodes = (minLength, maxLength) =>
  fc.array(fc.record({ kind, days: fc.constantFrom(0, 1, 1, 1, 2, 3, -4) }), {
    minLength,
    maxLength,
  });

const upload = fc.record({
  /** In batches: how far it reaches back over the one before, and how far it goes on. */
  back: fc.constantFrom(0, 0, 0, 0, 1, 4, 1000),
  ahead: fc.nat(14),
  more: fc.boolean(),
  daysLate: fc.constantFrom(0, 0, 0, 0, 5),
  /** Each is one delivery, at that turn. */
  turns: fc.oneof(
    { weight: 6, arbitrary: fc.array(fc.nat(3), { minLength: 1, maxLength: 2 }) },
    { weight: 1, arbitrary: fc.constant([]) },
  ),
  forks: fc.constantFrom(...Array(14).fill(false), true),
  liesOfPruning: fc.constantFrom(...Array(39).fill(false), true),
});

export const plans = fc.noBias(
  fc.record({
    shared: episodes(1, 5),
    endings: fc.tuple(episodes(1, 5), episodes(1, 5)),
    uploads: fc.array(upload, { minLength: 2, maxLength: 9 }),
    window: fc.record({ since: fc.nat(10), days: fc.nat(6) }),
  }),
);

function logOf(phone, story) {
  const batches = h.withPin();
  let at = START + DAY;
  for (const [index, { kind, days }] of story.entries()) {
    at += days * DAY;
    const next = kind === 'prune' ? pruning(phone, batches) : EPISODES[kind](index + 2);
    batches.push(...next.map((batch) => batch.map((event) => ({ ...event, at }))));
  }
  const text = phone.log(batches);
  return { text, records: valuesOf(text).slice(1, -1) };
}

function pruning(phone, batches) {
  const throughSeq = batches.slice(0, Math.ceil(batches.length / 2)).flat().length;
  const throughHash = valuesOf(phone.log(batches))[throughSeq].hash;
  const { policy } = batches.flat().findLast(({ type }) => type === 'PolicyAdopted');
  return [[h.event('LogPruned', { throughSeq, throughHash }), h.adopted(policy)]];
}

/** The texts, as they arrive. */
export function deliveriesOf(phone, { shared, endings, uploads }) {
  const logs = endings.map((ending) => logOf(phone, [...shared, ...ending]));
  let reached = 0;
  const deliveries = uploads.flatMap((each, index) => {
    const { text, records } = logs[Number(each.forks)];
    const ends = [0, ...new Set<number>(records.map(({ batchEnd }) => batchEnd))];
    const start = Math.min(Math.max(0, reached - each.back), ends.length - 2);
    reached = Math.min(Math.max(start + 1, reached + each.ahead), ends.length - 1);
    const last = records[ends[reached] - 1];
    const pruned = records.slice(0, last.seq).findLast(({ throughSeq }) => throughSeq);
    const prunedThrough = each.liesOfPruning ? ends[start] : (pruned?.throughSeq ?? 0);
    const header = {
      prunedThrough,
      exportedAt: last.at + each.daysLate * DAY + index,
      context: { appVersion: '1' },
    };
    const from = Math.max(ends[start], prunedThrough) + 1;
    const made = excerptOf(text, from, last.seq, { ...phone.identity, more: each.more, header });
    return each.turns.map((turn) => ({ turn, made }));
  });
  return deliveries.sort((one, other) => one.turn - other.turn).map(({ made }) => made);
}
