import { event, given, INSTALLED, locked, ON_PIN, PIN_LOCKED } from './given';

const ALLOWED = event('TripAllowed', { limitMs: 120_000 });
const away = (ms) => ({ wallMs: ms, monotonicMs: ms });

test('a trip is allowed only in the open app', () => {
  given(ON_PIN).when('AllowTrip', { limitMs: 120_000 }).thenEvents([ALLOWED]);
  given(PIN_LOCKED).when('AllowTrip', { limitMs: 120_000 }).thenRefused('wrong-screen');
});

test('the end of a trip is recorded once', () => {
  const ended = event('TripEnded');
  given([...ON_PIN, ALLOWED])
    .when('EndTrip')
    .thenEvents([ended]);
  given([...ON_PIN, ALLOWED, ended])
    .when('EndTrip')
    .thenEvents([]);
});

describe('a return from being merely inactive', () => {
  const back = (ms, fields = {}) => ({ away: away(ms), onlyInactive: true, ...fields });

  test('records nothing after a glance, even during a task', () => {
    given(ON_PIN).when('Return', back(60_000)).thenEvents([]);
    given(ON_PIN)
      .when('Return', back(60_000, { tripLimitMs: 120_000 }))
      .thenEvents([]);
  });

  test('locks after longer, or if it could not be timed', () => {
    given(ON_PIN)
      .when('Return', back(60_001))
      .thenEvents([locked('inactive', { ...away(60_001), limitMs: 60_000 })]);
    given(ON_PIN)
      .when('Return', { away: null, onlyInactive: true })
      .thenEvents([locked('inactive')]);
  });

  test('is recorded as a trip if a task allowed for it', () => {
    const resumed = event('Resumed', { timing: { ...away(90_000), limitMs: 120_000 } });
    given(ON_PIN)
      .when('Return', back(90_000, { tripLimitMs: 120_000 }))
      .thenEvents([ALLOWED, event('AppLeft'), resumed]);
  });
});

test("a return to the sign-in does not miss the host's session", () => {
  given(INSTALLED)
    .when('Return', { away: away(10), hostSessionGone: true })
    .thenEvents([]);
});
