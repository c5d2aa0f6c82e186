import type { DeviceFacts } from 'applock-kit';

export interface Display {
  readonly colorScheme: 'light' | 'dark';
  readonly locale: 'en' | 'es' | 'ar';
  readonly orientation: 'portrait' | 'landscape';
  readonly textScale: number;
  readonly theme: 'default' | 'branded';
}

export const DEFAULT_DISPLAY: Display = {
  colorScheme: 'light',
  locale: 'en',
  orientation: 'portrait',
  textScale: 1,
  theme: 'default',
};

/** The screen's size and safe area, in points. */
export function screenOf(
  { model, sensor }: Pick<DeviceFacts, 'model' | 'sensor'>,
  { orientation }: Display,
) {
  const notched = model === 'iphone' && sensor === 'face-id';
  const upright = orientation === 'portrait';
  if (model === 'android') {
    const [width, height] = upright ? [392, 850] : [850, 392];
    return { notched, width, height, insets: { top: 32, bottom: 44, left: 0, right: 0 } };
  }
  const [short, long] = model === 'ipad' ? [820, 1180] : notched ? [390, 844] : [375, 667];
  const side = notched && !upright ? 54 : 0;
  const statusBar = model === 'ipad' ? 24 : !upright ? 0 : notched ? 54 : 20;
  return {
    notched,
    width: upright ? short : long,
    height: upright ? long : short,
    insets: { top: statusBar, bottom: sensor === 'face-id' ? 26 : 0, left: side, right: side },
  };
}
