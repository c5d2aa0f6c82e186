import * as z from 'zod/mini';
import { WEAK_PIN_RULES, type Policy } from '../domain/policy';
import { BIOMETRICS, METHODS } from '../domain/vocabulary';

export const DAY_MS = 86_400_000;

export const between = (least: number, most: number) => z.int().check(z.gte(least), z.lte(most));

const neverShrinks = (delays: number[]) =>
  delays.every((delay, index) => delay >= (delays[index - 1] ?? 0));

export const policyShape = {
  maxAttempts: between(1, 10),
  awayLimitMs: between(1, DAY_MS),
  gracePeriodMs: between(0, DAY_MS),
  idleTimeoutMs: z.nullable(between(1_000, DAY_MS)),
  missDelaysMs: z.array(between(0, DAY_MS)).check(z.maxLength(9), z.refine(neverShrinks)),
  pinLength: between(4, 8),
  allowedMethods: z.array(z.enum(METHODS)).check(
    z.minLength(1),
    z.refine((methods) => new Set(methods).size === methods.length),
  ),
  weakPins: z.enum(WEAK_PIN_RULES),
  vault: z.optional(z.boolean()),
  biometrics: z.optional(z.enum(BIOMETRICS)),
  backupPin: z.optional(z.boolean()),
};

export const policySchema: z.ZodMiniType<Policy> = z.object(policyShape);
