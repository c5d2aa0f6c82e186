import * as z from 'zod/mini';
import { member } from '../../format/canonical';
import { Fault, Overdue, Stuck } from '../api/fault';
import type { UnavailableCause } from '../api/snapshot';

export type Limit = <Answer>(work: Promise<Answer>) => Promise<Answer>;

/** For calls that wait on a person. */
export const NO_LIMIT: Limit = (work) => work;

/** Ways to call one port. Each checks the answer, and turns any error into a `Fault`. */
export function callsTo(port: UnavailableCause, limit: Limit) {
  const caller =
    (toFault: (error: unknown) => Fault) =>
    async <Answer>(schema: z.ZodMiniType<Answer>, call: () => unknown): Promise<Answer> => {
      try {
        return z.parse(schema, await limit(Promise.resolve(call())));
      } catch (error) {
        throw toFault(error);
      }
    };
  const faultOf = (error: unknown, reading: boolean) => {
    const code = member(error, 'code');
    const unusable =
      code === 'newer-format' || code === 'damaged' || (reading && !(error instanceof Overdue));
    return new Fault(
      code === 'newer-format' ? code : port,
      code === 'stuck' ? new Stuck(error) : error,
      unusable && port === 'event-store',
    );
  };
  return {
    ask: caller((error) => faultOf(error, false)),
    /** A log that cannot even be read may need setting aside; one that cannot grow does not. */
    read: caller((error) => faultOf(error, true)),
    /** For calls that handle a secret: their own error might quote it, so it is dropped. */
    confide: caller((error) => {
      const { code, cause } = faultOf(error, false);
      if (cause instanceof Stuck) return new Fault(code, new Stuck());
      return new Fault(code, cause instanceof Overdue ? cause : undefined);
    }),
  };
}

export function askNow<Answer>(call: () => Answer, isSound?: (answer: Answer) => boolean): Answer {
  try {
    const answer = call();
    if (isSound?.(answer) === false) throw new Error('The port gave an impossible answer.');
    return answer;
  } catch (error) {
    throw new Fault('device', error);
  }
}
