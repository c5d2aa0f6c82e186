import type { AppLockOptions } from '../../index';
import type { Move, Story } from '../story';

/** Faults are swept through `during`. `before` only gets the phone there. */
export interface Flow {
  readonly name: string;
  readonly device?: Story['device'];
  /** What the flow needs, laid over the host's options. */
  readonly options?: AppLockOptions;
  /** Left out when the flow begins with the very first launch. */
  readonly before?: readonly Move[];
  readonly during: readonly Move[];
}
