import type { ReactNode } from 'react';
import { Platform, StyleSheet, View } from 'react-native';
import { useAppearance } from '../appearance/appearance';

/** In points; more than any display measures. */
const BLEED = 4096;

/**
 * Opaque, whatever the host's colours. iOS publishes no new window size while the app is inactive,
 * so there it runs past every edge, for a window that is turned or widened meanwhile.
 */
export function Backdrop({ children }: { children: ReactNode }) {
  const { palette, opaqueBase } = useAppearance();
  const extent = Platform.OS === 'ios' ? styles.bleeding : StyleSheet.absoluteFill;
  return (
    <View testID="applock-cover" style={[styles.fill, { backgroundColor: opaqueBase }]}>
      <View style={[extent, { backgroundColor: opaqueBase }]}>
        <View style={[styles.fill, { backgroundColor: palette.background }]} />
      </View>
      {children}
    </View>
  );
}

const styles = StyleSheet.create({
  fill: { flex: 1 },
  bleeding: { position: 'absolute', top: -BLEED, bottom: -BLEED, left: -BLEED, right: -BLEED },
});
