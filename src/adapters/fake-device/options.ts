import * as z from 'zod/mini';
import { MODELS, readSettings, type DeviceFacts } from '../../internal';

/** `model` is `'iphone'`, `'ipad'` or `'android'`. Default: an iPhone with Face ID. */
export interface FakeDeviceOptions extends Partial<DeviceFacts> {
  /** Android only: the prompt sends the app to the background, as it can before Android 11. */
  readonly promptPauses?: boolean;
  /** Devices with one seed draw the same random bytes, and so the same keys. Default 0. */
  readonly seed?: number;
  /** Starts signed in on this older version of the host, with its PIN if it had one. */
  readonly upgradeFrom?: { readonly version: string; readonly pin?: string };
}

export function readDeviceOptions(options: unknown): FakeDeviceOptions {
  const pin = z.optional(z.string().check(z.regex(/^\d{4}$/)));
  return readSettings(
    'createFakeDevice',
    options,
    {
      model: z.enum(MODELS),
      sensor: z.enum(['face-id', 'touch-id', 'none']),
      enrolled: z.boolean(),
      passcode: z.boolean(),
      promptPauses: z.boolean(),
      seed: z.int(),
      upgradeFrom: z.strictObject({ version: z.string(), pin }),
    },
    {
      model: "'iphone' or 'ipad', or 'android'",
      sensor: "'face-id', 'touch-id' or 'none'",
      enrolled: 'true or false',
      passcode: 'true or false',
      promptPauses: 'true or false',
      seed: 'a whole number',
      upgradeFrom: '{ version, pin }, where the PIN is optional and is four digits as text',
    },
  );
}
