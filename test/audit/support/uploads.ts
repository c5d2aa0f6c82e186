// Logs with an awkward past, for the files and the collector alike.
import { excerptOf, START } from './forge';
import * as h from './histories';
import { valuesOf } from './logs';

export const DAY = 86_400_000;

export const dated = (batches, day) =>
  batches.map((batch) => batch.map((event) => ({ ...event, at: START + day * DAY })));

/** An unlock on the day `before`, a lockout dated a month ago, and a sign-in on the day `after`. */
export const setBackLog = (phone, { before, after }) =>
  phone.log(
    [
      ...dated(h.withPin(), 0),
      ...dated(h.unlocks(1).slice(h.withPin().length), before),
      ...dated(h.LOCKOUT, -30),
      ...dated([[h.CONFIRMED], [h.SIGNED_IN]], after),
    ],
    { header: { exportedAt: START + after * DAY } },
  );

/** Three uploads. Between the first two, records 7 to 22 were pruned, and held a lockout. */
export function prunedUploads(phone) {
  const start = [...h.unlocks(1), ...h.LOCKOUT, [h.CONFIRMED], [h.SIGNED_IN], [h.selected('none')]];
  const throughHash = valuesOf(phone.log(start))[22].hash;
  const pruned = h.event('LogPruned', { throughSeq: 22, throughHash });
  const whole = phone.log([...start, [pruned, h.adopted()], [h.LEFT], [h.resumed(1000)]]);
  const part = (from, to, prunedThrough) =>
    excerptOf(whole, from, to, { ...phone.identity, header: { prunedThrough } });
  return [part(1, 6, 0), part(23, 27, 22), part(28, 29, 22)];
}
