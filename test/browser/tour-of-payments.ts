import { BILLS } from '../../examples/simulator/bills';
import { PIN, type Simulator } from './simulator';

export const LONGEST = BILLS.Longest.details;

export async function openBills(sim: Simulator, method: 'pin' | 'device') {
  await sim.toggle('Keep secrets', true);
  await (method === 'pin' ? sim.setUpPin() : sim.setUpFaceId());
  await sim.tap('Pay a bill');
}

/** The longest bill on the smallest phone, in each language, text size and orientation. */
export async function tourOfPayments(
  sim: Simulator,
  method: 'pin' | 'device',
  visit: (name: string) => Promise<void>,
) {
  await sim.choose('Sensor', 'Touch ID');
  await sim.choose('Bill', 'Longest');
  for (const option of ['Keep secrets', 'Backup PIN']) await sim.toggle(option, true);
  await sim.tap('Sign in', method === 'pin' ? 'Use in-app PIN' : 'Use Touch ID');
  if (method === 'device') await sim.press('Right finger');
  await sim.type(PIN, PIN);
  await sim.tap('Pay a bill', 'Pay');
  await sim.reads(LONGEST.Amount);
  for (const orientation of ['Portrait', 'Landscape']) {
    await sim.choose('Orientation', orientation);
    for (const size of ['Default', 'Largest']) {
      await sim.choose('Text size', size);
      for (const language of ['English', 'Spanish', 'Arabic (right to left)']) {
        await sim.choose('Language', language);
        await visit([method, orientation, size, language.split(' ')[0]].join('-'));
      }
    }
  }
}
