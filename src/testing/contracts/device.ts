import { MODELS, type DeviceFacts } from '../../internal';
import type { AppState, DeviceCapabilities, Lifecycle, SystemAuth } from '../../ports';
import { contract, type Checks, type ContractCase, type Factory } from './contract';
import { expectEqual, expectOneOf, expectThat } from './expectations';

/** With `become`, which changes the device to match the facts, changes are checked too. */
export function capabilitiesContract(
  create: Factory<DeviceCapabilities>,
  become?: (facts: Pick<DeviceFacts, 'enrolled' | 'passcode'>) => unknown,
): ContractCase[] {
  const checks: Checks<DeviceCapabilities> = {
    async 'describes a device that can exist'(capabilities) {
      const { model, sensor, enrolled, passcode } = await capabilities.read();
      expectOneOf('model', model, MODELS);
      expectOneOf('sensor', sensor, ['face-id', 'touch-id', 'none']);
      expectOneOf('enrolled', enrolled, [true, false]);
      expectOneOf('passcode', passcode, [true, false]);
      expectThat(
        !enrolled || (passcode && sensor !== 'none'),
        'biometrics to imply a sensor and a passcode',
      );
    },
  };
  if (become) {
    checks['reads afresh each time'] = async (capabilities) => {
      const { sensor } = await capabilities.read();
      for (const facts of [
        { enrolled: false, passcode: true },
        { enrolled: false, passcode: false },
        { enrolled: true, passcode: true },
      ]) {
        await become(facts);
        const read = await capabilities.read();
        expectEqual('the facts', read, { ...read, ...facts, sensor });
      }
    };
  }
  return contract('capabilities', create, checks);
}

/**
 * Starts with the app active. With `moveTo`, which changes the app's state, changes are checked.
 * Android is never moved to `inactive`.
 */
export function lifecycleContract(
  create: Factory<Lifecycle>,
  moveTo?: (state: AppState) => unknown,
  platform: 'ios' | 'android' = 'ios',
): ContractCase[] {
  const checks: Checks<Lifecycle> = {
    'knows that the app is active, and is silent without a change'(lifecycle) {
      const heard: AppState[] = [];
      lifecycle.subscribe((state) => heard.push(state))();
      expectEqual('current()', lifecycle.current(), 'active');
      expectEqual('the states heard', heard, []);
    },
  };
  if (moveTo) {
    checks['tells each subscriber of each change, until it unsubscribes'] = async (lifecycle) => {
      const heard: AppState[][] = [];
      const heardBriefly: AppState[] = [];
      const stop = lifecycle.subscribe((state) => heard.push([state, lifecycle.current()]));
      const stopEarly = lifecycle.subscribe((state) => heardBriefly.push(state));
      const trip: AppState[] = ['background', 'active'];
      if (platform === 'ios') trip.unshift('inactive');
      for (const state of trip) {
        await moveTo(state);
        if (state === trip[0]) stopEarly();
      }
      stop();
      const expected = trip.map((state) => [state, state]);
      expectEqual('each state heard, beside current()', heard, expected);
      expectEqual('the states heard before unsubscribing', heardBriefly, [trip[0]]);
    };
  }
  return contract('lifecycle', create, checks);
}

/** `answer` plays the owner once a prompt is asked for. Without it, the prompt tells a person how. */
export function systemAuthContract(
  create: Factory<SystemAuth>,
  answer?: (how: 'match' | 'cancel') => unknown,
): ContractCase[] {
  async function prompt(systemAuth: SystemAuth, how: 'match' | 'cancel') {
    const reason = `Self-check: ${how === 'match' ? 'pass' : 'cancel'} this prompt.`;
    const [outcome] = await Promise.all([systemAuth.authenticate(reason), answer?.(how)]);
    expectEqual('the outcome', outcome, how === 'match' ? 'success' : 'cancelled');
  }
  return contract('systemAuth', create, {
    async 'asks anew each time: a success, a cancel, a success'(systemAuth) {
      for (const how of ['match', 'cancel', 'match'] as const) await prompt(systemAuth, how);
    },
  });
}
