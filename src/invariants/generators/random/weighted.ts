import * as fc from 'fast-check';

export type Weighted<Value> = readonly [weight: number, arbitrary: fc.Arbitrary<Value>];

export const one = fc.constantFrom;
export const between = (min: number, max: number) => fc.integer({ min, max });

export function weighted<Value>(...choices: Weighted<Value>[]): fc.Arbitrary<Value> {
  return fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

export function sometimes<Value>(arbitrary: fc.Arbitrary<Value>) {
  return weighted<Value | undefined>([4, fc.constant(undefined)], [1, arbitrary]);
}
