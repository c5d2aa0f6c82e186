import { createContext, createElement, useContext, useState } from 'react';

export const atFirst = () => ({
  os: 'ios',
  colorScheme: 'light',
  fontScale: 1,
  reducedMotion: false,
  appState: () => 'active',
  /** While one is presented, iOS takes the root view out of the window. */
  fullScreenModal: false,
  screensVersion: '4.26.0',
  backListeners: [],
});
export const system = atFirst();

// React Native needs its native side to load, so its components become plain named elements.
export const reactNative = {
  Platform: {
    get OS() {
      return system.os;
    },
  },
  View: 'View',
  Text: 'Text',
  Pressable: 'Pressable',
  ScrollView: 'ScrollView',
  Modal: 'Modal',
  StyleSheet: { create: (styles) => styles, absoluteFill: {}, hairlineWidth: 0.5 },
  Animated: {
    View: 'View',
    Value: class {},
    timing: () => ({}),
    sequence: jest.fn(() => ({ start() {} })),
  },
  AccessibilityInfo: {
    isReduceMotionEnabled: async () => system.reducedMotion,
    addEventListener: () => ({ remove() {} }),
    announceForAccessibilityWithOptions: jest.fn(),
    sendAccessibilityEvent: jest.fn(),
  },
  BackHandler: {
    exitApp: jest.fn(),
    addEventListener(_name, listener) {
      system.backListeners.push(listener);
      return {
        remove: () => system.backListeners.splice(system.backListeners.indexOf(listener), 1),
      };
    },
  },
  I18nManager: { isRTL: false },
  Keyboard: { dismiss: jest.fn() },
  useColorScheme: () => system.colorScheme,
  useWindowDimensions: () => ({ width: 390, height: 844, fontScale: system.fontScale }),
};

const ParentAttached = createContext(false);

/** Where RNSFullWindowOverlay.mm looks for a window when it is mounted. */
function findsWindow(parentAttached: boolean): boolean {
  const ownWindow = parentAttached || !system.fullScreenModal;
  const keyWindow = system.appState() !== 'background';
  const minor = Number(system.screensVersion.split('.')[1]);
  if (minor < 19) return keyWindow;
  return minor < 21 ? ownWindow : ownWindow || keyWindow;
}

export const screens = {
  FullWindowOverlay({ children, ...props }) {
    const [attached] = useState(findsWindow(useContext(ParentAttached)));
    const inside = createElement(ParentAttached, { value: attached }, children);
    return createElement('FullWindowOverlay', { ...props, attached }, inside);
  },
};

export const screensManifest = {
  get version() {
    return system.screensVersion;
  },
};

const SafeAreaInsetsContext = createContext(null);

export const safeArea = {
  SafeAreaInsetsContext,
  // The real one waits for metrics, which nothing sends in a test.
  SafeAreaProvider: ({ initialMetrics, children }) => (initialMetrics ? children : null),
  initialWindowMetrics: null,
  useSafeAreaInsets: () =>
    useContext(SafeAreaInsetsContext) ?? { top: 54, bottom: 26, left: 0, right: 0 },
};
