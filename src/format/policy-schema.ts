import * as z from 'zod/mini';
import { WEAK_PIN_RULES, type Policy } from '../domain/policy';
import { BIOMETRICS, METHODS } from '../domain/vocabulary';

export const DAY_MS = 86_400_000;

export const between = (least: number, most: number) => z.int().check(z.gte(least), z.lte(most));

const neverShrinks = (delays: number[]) =>
  delays.every((delay, index) => delay >= (delays[index - 1] ?? 0));

const upToADay = between(0, DAY_MS);
const choice = z.optional(z.boolean());

export const policyShape = {
  maxAttempts: between(1, 10),
  awayLimitMs: between(1, DAY_MS),
  gracePeriodMs: upToADay,
  idleTimeoutMs: z.nullable(between(1_000, DAY_MS)),
  missDelaysMs: z.array(upToADay).check(z.maxLength(9), z.refine(neverShrinks)),
  pinLength: between(4, 8),
  allowedMethods: z.array(z.enum(METHODS)).check(
    z.minLength(1),
    z.refine((methods) => new Set(methods).size === methods.length),
  ),
  weakPins: z.enum(WEAK_PIN_RULES),
  vault: choice,
  biometrics: z.optional(z.enum(BIOMETRICS)),
  backupPin: choice,
  confirmMethodChange: choice,
};

export const policySchema: z.ZodMiniType<Policy> = z.object(policyShape);
