import { useContext, type ReactNode } from 'react';
import { Platform, StyleSheet, View } from 'react-native';
import {
  initialWindowMetrics,
  SafeAreaInsetsContext,
  SafeAreaProvider,
  useSafeAreaInsets,
} from 'react-native-safe-area-context';

// A provider with no metrics draws nothing until the native side sends some, which Jest's never does.
const NO_METRICS = {
  insets: { top: 0, bottom: 0, left: 0, right: 0 },
  frame: { x: 0, y: 0, width: 0, height: 0 },
};

/** Keeps clear of the notch and the home indicator, whether or not the host has a provider. */
export function SafeArea({ children }: { children: ReactNode }) {
  const inset = <Inset>{children}</Inset>;
  // Android's cover is a window of its own, under the system bars even where the host's is not.
  if (useContext(SafeAreaInsetsContext) && Platform.OS !== 'android') return inset;
  return (
    <SafeAreaProvider initialMetrics={initialWindowMetrics ?? NO_METRICS}>{inset}</SafeAreaProvider>
  );
}

function Inset({ children }: { children: ReactNode }) {
  const { top, bottom, left, right } = useSafeAreaInsets();
  // The same on both sides, so that the screens stay centred and need no mirroring.
  const paddingHorizontal = Math.max(left, right);
  return (
    <View style={[styles.fill, { paddingTop: top, paddingBottom: bottom, paddingHorizontal }]}>
      {children}
    </View>
  );
}

const styles = StyleSheet.create({ fill: { flex: 1 } });
