import { STRONG_PINS } from '../model/pins';

export const OLD_PIN = { upgradeFrom: { version: '3.31.1', pin: STRONG_PINS[0].slice(0, 4) } };
export const ANDROID = { model: 'android', sensor: 'touch-id' } as const;
export const OLD_ANDROID = { ...ANDROID, promptPauses: true } as const;
