import { createContext, useContext, useMemo, type ReactNode } from 'react';
import { I18nManager, useColorScheme } from 'react-native';
import { completeStrings } from '../strings/complete';
import { deviceLocale, isRightToLeft, stringsFor } from '../strings/locale';
import type { AllStrings, Strings } from '../strings/strings';
import { DEFAULT_CORNER_RADIUS, PALETTES, type Palette, type Theme } from './theme';

export interface AppearanceProps {
  readonly theme?: Theme;
  /** Default: the system's. */
  readonly colorScheme?: 'light' | 'dark';
  /** A language tag such as `es-MX`. Default: the device's. English stands in for other languages. */
  readonly locale?: string;
  /** Replaces any of the locale's strings. */
  readonly strings?: Partial<Strings>;
  /** Default: that of `locale` when one is given, otherwise the app's. The keypad is never mirrored. */
  readonly direction?: 'ltr' | 'rtl';
  /** Multiplies the system's text size, for hosts with a setting of their own. Default 1. */
  readonly textScale?: number;
  /** Drawn on the privacy cover and the PIN pad in place of the padlock. Keep it under 60 points tall. */
  readonly logo?: ReactNode;
}

interface Appearance {
  readonly palette: Palette;
  /** Goes under the host's background, which might be translucent. */
  readonly opaqueBase: string;
  readonly fontFamily: string | undefined;
  readonly cornerRadius: number;
  readonly strings: AllStrings;
  readonly direction: 'ltr' | 'rtl';
  readonly textScale: number;
  readonly logo: ReactNode;
}

const AppearanceContext = createContext<Appearance | null>(null);

function overridden<Values extends object>(defaults: Values, given: Partial<Values> = {}): Values {
  const defined = Object.entries(given).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(defined) };
}

export function AppearanceProvider(
  props: AppearanceProps & { android: boolean; children: ReactNode },
) {
  const { theme, colorScheme, locale, strings, direction, textScale = 1, logo, android } = props;
  if (!(Number.isFinite(textScale) && textScale > 0)) {
    throw new RangeError(`textScale must be a positive number, not ${String(textScale)}.`);
  }
  const systemScheme = useColorScheme();
  const scheme = (colorScheme ?? systemScheme) === 'dark' ? 'dark' : 'light';

  const appearance = useMemo((): Appearance => {
    const language = locale ?? deviceLocale();
    const rightToLeft = locale === undefined ? I18nManager.isRTL : isRightToLeft(locale);
    return {
      palette: overridden(PALETTES[scheme], theme?.[scheme]),
      opaqueBase: PALETTES[scheme].background,
      fontFamily: theme?.fontFamily,
      cornerRadius: theme?.cornerRadius ?? DEFAULT_CORNER_RADIUS,
      strings: completeStrings(stringsFor(language, android), strings),
      direction: direction ?? (rightToLeft ? 'rtl' : 'ltr'),
      textScale,
      logo,
    };
  }, [theme, scheme, locale, strings, direction, textScale, logo, android]);

  return (
    <AppearanceContext.Provider value={appearance}>{props.children}</AppearanceContext.Provider>
  );
}

export function useAppearance(): Appearance {
  const appearance = useContext(AppearanceContext);
  if (!appearance) throw new Error("The lock's screens must be rendered inside <AppLockGate>.");
  return appearance;
}
