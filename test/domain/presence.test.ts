import {
  beginPrompt,
  beginTask,
  departAfterAll,
  endPrompt,
  excuse,
  moveTo,
  NOT_YET_SEEN,
  within,
} from '../../src/domain/presence';

const at = (wall, monotonic = wall) => ({ wall, monotonic });
const ACTIVE = moveTo(NOT_YET_SEEN, 'active', at(0));

/** Each move is a state and its time, which is a number if both clocks agree. */
const after = (presence, ...moves) =>
  moves.reduce(
    (moved, [state, time]) => moveTo(moved, state, typeof time === 'number' ? at(time) : time),
    presence,
  );

test('a lock that has just become active has no absence or task', () => {
  expect(ACTIVE).toMatchObject({ activations: 1, ongoing: null, unjudged: [], tasks: [] });
});

test('a state that is reported twice counts once', () => {
  expect(after(ACTIVE, ['active', 10])).toBe(ACTIVE);
  expect(after(ACTIVE, ['background', 10], ['background', 20])).toMatchObject({
    departures: 1,
    ongoing: { since: at(10), left: true },
  });
});

test('a false active counts as leaving again, and the absence goes on unbroken', () => {
  const moves = [
    ['background', 10],
    ['inactive', 1_000],
    ['active', 1_500],
    ['inactive', 2_000],
  ];
  expect(after(ACTIVE, ...moves)).toMatchObject({ departures: 2, ongoing: { since: at(10) } });
});

test('nothing is within a limit of a moment that could not be read', () => {
  expect([within(null, at(0), 10), within(at(0), null, 10)]).toEqual([false, false]);
});

describe('a proof during an inactive spell', () => {
  const left = (until, proof) =>
    excuse(after(ACTIVE, ['inactive', 10], ['active', until]), 1, proof).unjudged;

  test('excuses all of one that had ended by then', () => {
    expect(left(100, at(100))).toEqual([]);
    expect(left(100, at(150))).toEqual([]);
  });

  test.each([
    ['by both clocks', at(100), at(50)],
    ['by the wall clock', at(100), at(50, 150)],
    ['by the monotonic clock', at(100), at(150, 50)],
    ['for all that an unread clock says of the proof', at(100), null],
    ['for all that an unread clock says of its end', null, at(50)],
  ])('leaves the rest of one that went on %s', (_, until, proof) => {
    expect(left(until, proof)).toEqual([{ id: 1, left: false, since: proof, until }]);
  });
});

describe('a departure that is reported late', () => {
  const began = (now) =>
    after(NOT_YET_SEEN, ['active', 1_000], ['background', now]).ongoing.since.wall;

  test('began before any sleep since the app became active', () => {
    expect(began(at(62_000, 2_000))).toBe(2_000);
  });

  test('is not moved by a correction of the clock', () => {
    expect([began(at(7_000, 2_000)), began(at(7_001, 2_000))]).toEqual([7_000, 2_000]);
  });

  test('began when it was reported, if the return before it was not timed', () => {
    const untimed = after(NOT_YET_SEEN, ['active', null], ['background', 500]);
    expect(untimed.ongoing.since).toEqual(at(500));
  });
});

describe("Android's prompt", () => {
  const answered = endPrompt(after(beginPrompt(ACTIVE), ['background', 10]), at(1_000));

  test.each([
    ['a second report of the background', after(answered, ['background', 1_500])],
    ['a second answer', endPrompt(answered, at(1_500))],
  ])('does not hide that the user stayed away, after %s', (_, presence) => {
    expect(after(presence, ['active', 3_001]).unjudged).toMatchObject([{ left: true }]);
  });

  test('that never answers makes a departure of its own pause, and of no earlier one', () => {
    const glanced = after(ACTIVE, ['inactive', 10], ['active', 20]);
    const paused = after(beginPrompt(glanced), ['background', 30], ['active', 40]);
    expect(departAfterAll(paused, 2)).toMatchObject({
      departures: 1,
      unjudged: [
        { id: 1, left: false },
        { id: 2, left: true },
      ],
    });
  });
});

describe('a task', () => {
  const WAITING = beginTask(ACTIVE, 1, 100_000, at(0));
  const remaining = ({ tasks }) => tasks[0].remainingMs;

  test('allows no trip once its time is spent', () => {
    const spent = after(WAITING, ['background', 0], ['active', 100_000]);
    expect(after(spent, ['background', 100_001]).ongoing.tripLimitMs).toBeUndefined();
  });

  test('makes no trip of an absence that had already reached the background', () => {
    const late = beginTask(after(ACTIVE, ['background', 10]), 1, 100_000, at(20));
    expect(after(late, ['inactive', 30]).ongoing.tripLimitMs).toBeUndefined();
  });

  test('is not charged for an inactive spell of up to a minute', () => {
    expect(remaining(after(WAITING, ['inactive', 0], ['active', 60_000]))).toBe(100_000);
    expect(remaining(after(WAITING, ['inactive', 0], ['active', 60_001]))).toBe(39_999);
  });

  test('is not charged for an absence that began after it had lapsed', () => {
    const back = after(WAITING, ['background', 0], ['active', 10]);
    expect(remaining(after(back, ['background', 200_000], ['active', 200_500]))).toBe(99_990);
  });
});
