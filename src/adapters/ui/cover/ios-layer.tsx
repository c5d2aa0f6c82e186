import { useState } from 'react';
import { StyleSheet, View } from 'react-native';
import { FullWindowOverlay } from 'react-native-screens';
import type { LayerProps } from './layer';

/** Whether the overlay attaches only to its parent's window, which a full-screen modal takes away. */
function needsAnchor(): boolean {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it exports no version
    const { version } = require('react-native-screens/package.json') as { version: string };
    return /^4\.(19|20)\./.test(version);
  } catch {
    return false;
  }
}

/**
 * A `Modal` will not do: it is presented by its own view controller, which refuses while it
 * presents another. The overlay is added to the window instead.
 */
export function IosLayer({ visible, generation, children }: LayerProps) {
  const [anchored] = useState(needsAnchor);
  const overlay = visible ? (
    <FullWindowOverlay key={generation}>{children}</FullWindowOverlay>
  ) : null;
  if (!anchored) return overlay;

  // An empty overlay, mounted before any modal, stays in the window and lends it to the real one.
  return (
    <View collapsable={false} style={visible ? styles.anchor : styles.idleAnchor}>
      <FullWindowOverlay unstable_accessibilityContainerViewIsModal={false}>
        {overlay}
      </FullWindowOverlay>
    </View>
  );
}

const styles = StyleSheet.create({
  anchor: { position: 'absolute' },
  // Or the element inspector would find nothing but the anchor.
  idleAnchor: { position: 'absolute', pointerEvents: 'none' },
});
