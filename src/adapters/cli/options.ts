import type { RecordLink } from '../../audit/verdict/verdict';
import type { KeyArgument, Period } from './arguments';
import type { ChallengeArgument, ReceiptArgument } from './search-arguments';

/** Every command's options, as the command line gives them. */
export interface Options {
  readonly publicKey?: KeyArgument[];
  readonly keys?: string;
  readonly install?: string;
  readonly db?: string;
  readonly cursor?: string;
  readonly nonce?: string;
  readonly continuesFrom?: RecordLink;
  readonly since?: Period;
  readonly until?: Period;
  readonly timeZone?: string;
  readonly type?: string[];
  readonly receipt?: ReceiptArgument;
  readonly challenge?: ChallengeArgument;
  readonly json?: boolean;
  readonly format?: 'ocsf' | 'csv' | 'text' | 'json' | 'html';
  readonly output?: string;
  readonly progress?: boolean;
}
