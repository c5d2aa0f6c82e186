import type { Clock } from '../../ports';
import { contract, type ContractCase, type Factory } from './contract';
import { expectEqual, expectThat } from './expectations';

function wait(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** `pass` lets time go by. It waits in real time unless the clock is a simulated one. */
export function clockContract(
  create: Factory<Clock>,
  pass: (ms: number) => unknown = wait,
): ContractCase[] {
  return contract('clock', create, {
    async 'counts milliseconds on both clocks'(clock) {
      const [wall, monotonic] = [clock.now(), clock.monotonic()];
      expectThat(wall > 1e12 && wall < 1e13, 'now() in milliseconds since 1970');
      await pass(50);
      for (const passed of [clock.now() - wall, clock.monotonic() - monotonic]) {
        expectThat(passed >= 40 && passed < 40_000, `about 50 ms to have passed, not ${passed}`);
      }
    },

    async 'counts milliseconds awake, if it counts them at all'(clock) {
      if (!clock.awake) return;
      const before = clock.awake();
      await pass(50);
      const passed = clock.awake() - before;
      expectThat(passed >= 40 && passed < 40_000, `about 50 ms awake, not ${passed}`);
    },

    async 'calls back once, and not before the delay'(clock) {
      const calls: string[] = [];
      const cancel = clock.schedule(3_600_000, () => calls.push('in an hour'));
      clock.schedule(0, () => calls.push('at once'));
      clock.schedule(10, () => calls.push('soon'));
      const immediate = [...calls];
      await pass(60);
      cancel();
      expectEqual('the calls made inside schedule()', immediate, []);
      expectEqual('the calls', calls, ['at once', 'soon']);
    },

    async 'cancels one callback, repeatably'(clock) {
      const calls: string[] = [];
      const cancel = clock.schedule(10, () => calls.push('cancelled'));
      clock.schedule(10, () => calls.push('kept'));
      cancel();
      cancel();
      await pass(60);
      expectEqual('the calls', calls, ['kept']);
    },
  });
}
