import { appOn, lock } from './app';
import { createAndroid } from './native/android';
import { createIphone } from './native/iphone';
import { TOOLCHAINS } from './native/launch';

const MINUTE = 60_000;
afterEach(() => jest.restoreAllMocks());

/** The phone's three clocks. `performance.now` stands still in sleep. */
function takeTime() {
  const time = { wall: Date.now(), awake: 1000, continuous: 5000 };
  jest.spyOn(Date, 'now').mockImplementation(() => time.wall);
  jest.spyOn(performance, 'now').mockImplementation(() => time.awake);
  function sleep(ms) {
    time.wall += ms;
    time.continuous += ms;
  }
  function pass(ms) {
    sleep(ms);
    time.awake += ms;
  }
  return { sleep, pass, setBack: (ms) => (time.wall -= ms), continuousTime: () => time.continuous };
}

describe.each(TOOLCHAINS)('$name', ({ portsOn }) => {
  describe.each([
    ['iOS', createIphone, ['inactive', 'background'], ['inactive']],
    ['Android', createAndroid, ['background'], ['background']],
  ])('on %s', (_, createPhone, leaving, underDialog) => {
    async function openApp(options = {}, countsSleep = false) {
      const time = takeTime();
      const phone = createPhone();
      const { continuousTime } = time;
      const app = await appOn(portsOn, phone, options, countsSleep ? { continuousTime } : {});
      await lock.chooseMethod('pin');
      await app.registerPin();
      async function leave(ms, moves = leaving) {
        moves.forEach(phone.moveTo);
        await lock.settled();
        time.pass(ms);
      }
      return { time, phone, app, leave };
    }

    describe.each([false, true])('a departure told at the return, continuousTime %p', (given) => {
      test.each([
        ['an hour asleep', 0, 60 * MINUTE, 'pin-pad'],
        ['half a minute asleep', 0, MINUTE / 2, 'app'],
        ['an hour in use', 60 * MINUTE, 0, 'app'],
      ])('after %s', async (_, awakeMs, asleepMs, screen) => {
        const { time, phone, app } = await openApp({ gracePeriodMs: MINUTE }, given);
        time.pass(awakeMs);
        time.sleep(asleepMs);
        [...leaving, 'active'].forEach(phone.moveTo);
        expect(lock.getSnapshot().covered || screen === 'app').toBe(true);
        await app.shows(screen);
      });
    });

    test('continuousTime finds that sleep though the clock was set back to hide it', async () => {
      const { time, phone, app } = await openApp({ gracePeriodMs: MINUTE }, true);
      time.sleep(60 * MINUTE);
      time.setBack(60 * MINUTE);
      [...leaving, 'active'].forEach(phone.moveTo);
      await app.shows('pin-pad');
    });

    test.each([
      [40_000, 'app'],
      [60_000, 'pin-pad'],
    ])("the camera's first use: 70 s to allow it, then %i ms", async (cameraMs, screen) => {
      const { phone, app, leave } = await openApp();
      const photo = await lock.whileAway(async () => {
        await leave(70_000, underDialog);
        phone.moveTo('active');
        await leave(cameraMs);
        return 'photo';
      });
      phone.moveTo('active');
      await app.shows(screen);
      expect(photo).toBe('photo');
    });

    test.each([
      [50_000, 'app'],
      [70_000, 'pin-pad'],
    ])('a trip of %i ms, wrapped before the last had ended', async (secondMs, screen) => {
      const { phone, app, leave } = await openApp();
      await lock.whileAway(() => leave(5 * MINUTE), { limitMs: 10 * MINUTE });
      const second = async () => {
        phone.moveTo('active');
        await leave(secondMs);
      };
      await lock.whileAway(second, { limitMs: MINUTE });
      phone.moveTo('active');
      await app.shows(screen);
    });
  });
});
