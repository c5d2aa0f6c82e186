import { AppLockGate, type Theme } from 'applock-kit/ui';
import { createRoot } from 'react-dom/client';
import { SafeAreaInsetsContext } from 'react-native-safe-area-context';
import { screenOf } from '../display';
import { SimulationContext, useSimulation } from '../use-simulation';
import { arabic } from './arabic';
import { Bank } from './bank';
import { FONT_FAMILY } from './parts';
import { SignIn } from './sign-in';
import { standInForSystem } from './system';

const THEMES: Record<'default' | 'branded', Theme> = {
  default: { fontFamily: FONT_FAMILY },
  branded: {
    fontFamily: FONT_FAMILY,
    cornerRadius: 26,
    light: { accent: '#0b6b4f', background: '#f5f3ec', separator: '#e0dccd' },
    dark: { accent: '#6fd8b0', background: '#0b1512', surface: '#182823' },
  },
};

function Process() {
  const { lock, launches, hardware, display } = useSimulation();
  if (!lock) return null;
  return (
    <SafeAreaInsetsContext.Provider key={launches} value={screenOf(hardware, display).insets}>
      <AppLockGate
        lock={lock}
        signIn={<SignIn />}
        theme={THEMES[display.theme]}
        colorScheme={display.colorScheme}
        locale={display.locale}
        strings={display.locale === 'ar' ? arabic : undefined}
        textScale={display.textScale}
      >
        <Bank />
      </AppLockGate>
    </SafeAreaInsetsContext.Provider>
  );
}

const { simulation } = window.parent;
if (simulation) {
  standInForSystem(simulation);
  // No StrictMode: under it, react-native-web's Modal loses its portal until it renders again.
  createRoot(document.getElementById('root') as HTMLElement).render(
    <SimulationContext.Provider value={simulation}>
      <Process />
    </SimulationContext.Provider>,
  );
} else {
  window.location.replace('..');
}
