import 'reflect-metadata/lite';
import type { Token } from './tokens';

export type Part<Instance = unknown> = new (...needs: never[]) => Instance;
export type Need = Part | Token<unknown>;

type Supplied<Needs> = {
  [Index in keyof Needs]: Needs[Index] extends Part<infer Instance>
    ? Instance
    : Needs[Index] extends Token<infer Value>
      ? NonNullable<Value>
      : never;
};

/** One target, with each part as a key: every new target costs reflect-metadata time at launch. */
const NEEDS = {};

/** Names what a part's constructor is handed, in order, and has the compiler check it. */
export function needs<Needs extends Need[]>(...wanted: Needs) {
  return (part: new (...supplied: Supplied<Needs>) => unknown): void =>
    Reflect.defineMetadata(part, wanted, NEEDS);
}

export function needsOf(part: Part): readonly Need[] {
  return (Reflect.getOwnMetadata(part, NEEDS) as Need[] | undefined) ?? [];
}
