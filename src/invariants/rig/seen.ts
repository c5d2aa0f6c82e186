import type { IntentResult } from '../../index';
import type { Spoil } from '../story';

/** What came of the current step, apart from the screen. */
export class Seen {
  calls = 0;
  readonly failures: string[] = [];
  readonly events: string[] = [];
  readonly stepUpAnswers: string[] = [];
  heldActionsRun = 0;
  result: IntentResult | null = null;
  /** Where a change to the log fell. */
  damage: 'all' | 'end' | 'middle' | null = null;
  lost: Spoil | 'pin' | null = null;
}
