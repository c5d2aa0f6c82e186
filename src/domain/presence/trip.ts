import { elapsedBetween, INACTIVE_LIMIT_MS, longerOf } from '../elapsed';
import { within, type Absence, type Moment, type Presence, type Task } from './state';

export function beginTask(presence: Presence, id: number, limitMs: number, now: Moment): Presence {
  const task = { id, limitMs, remainingMs: limitMs, since: now, away: false };
  return { ...presence, tasks: [...presence.tasks, task] };
}

/** A trip under way keeps its limit: a picker often answers before the app is active again. */
export function endTask(presence: Presence, id: number): Presence {
  return { ...presence, tasks: presence.tasks.filter((task) => task.id !== id) };
}

/** Once the app has locked, no task and no trip under way counts any more. */
export function forgetTrips(presence: Presence): Presence {
  const plain = <Kind extends Absence>(absence: Kind) => ({ ...absence, tripLimitMs: undefined });
  const { ongoing, doubted, unjudged } = presence;
  return {
    ...presence,
    tasks: [],
    ongoing: ongoing && plain(ongoing),
    doubted: doubted && plain(doubted),
    unjudged: unjudged.map(plain),
  };
}

/** An absence is a trip if a task expected it before the app had left. It gets the longest time that one has. */
export function markTrip(presence: Presence, now: Moment): Presence {
  const { ongoing } = presence;
  const expects = (task: Task) => task.remainingMs > 0 && within(task.since, now, task.limitMs);
  const limits = presence.tasks.filter(expects).map(({ remainingMs }) => remainingMs);
  if (!ongoing || ongoing.left || limits.length === 0) return presence;
  return {
    ...presence,
    ongoing: { ...ongoing, tripLimitMs: Math.max(ongoing.tripLimitMs ?? 0, ...limits) },
    tasks: presence.tasks.map((task) => (expects(task) ? { ...task, away: true } : task)),
  };
}

/** Takes the time away from each task whose trip it was. A glance, which needs no trip, is free. */
export function chargeTrip(presence: Presence, now: Moment): Presence {
  const { since, left } = presence.ongoing ?? {};
  const awayMs = since && now ? longerOf(elapsedBetween(since, now)) : Infinity;
  const free = !left && awayMs <= INACTIVE_LIMIT_MS;
  const charge = (task: Task) =>
    task.away && !free ? { remainingMs: task.remainingMs - awayMs, since: now } : {};
  return {
    ...presence,
    tasks: presence.tasks.map((task) => ({ ...task, ...charge(task), away: false })),
  };
}
