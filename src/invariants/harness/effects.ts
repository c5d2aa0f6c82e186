import type { IntentResult, LogRecord } from '../../internal';
import type { Loss, Spoil } from '../scenario';

/** What came of the current step, apart from the screen. */
export class Effects {
  calls = 0;
  readonly failures: string[] = [];
  readonly records: LogRecord[] = [];
  readonly stepUpAnswers: string[] = [];
  heldActionsRun = 0;
  intents = 0;
  /** Of the last intent to be called. */
  result: IntentResult | null = null;
  /** Where a change to the log fell. */
  damage: 'all' | 'end' | 'middle' | null = null;
  spoilt: Spoil | null = null;
  lost: Loss | null = null;
  /** The system decides when a prompt has had enough misses, and when its sensor can be used. */
  promptClosed = false;
  sensorRefused = false;
}
