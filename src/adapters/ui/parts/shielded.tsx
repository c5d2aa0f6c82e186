import { createContext, useContext, type ReactNode } from 'react';
import { StyleSheet, View, type ViewStyle } from 'react-native';
import { browserProps } from '../platform/browser';

interface ShieldedProps {
  /** Out of reach of touch, keyboard and screen reader. */
  readonly blocked: boolean;
  readonly invisible?: boolean;
  /** Leaves the focus in a text field, which password AutoFill needs to find on its return. */
  readonly keepsFocus?: boolean;
  /** A touch arrived while blocked, which only a native modal above the cover can cause. */
  readonly onStrayTouch?: () => void;
  /** A text field took the focus while blocked, as `autoFocus` can make it. */
  readonly onStrayFocus?: () => void;
  readonly children: ReactNode;
}

const BlockedContext = createContext(false);

export const useBlocked = () => useContext(BlockedContext);

/** Keeps its children mounted and laid out, so that their state and scroll positions survive. */
export function Shielded(props: ShieldedProps) {
  const { blocked, invisible = false, keepsFocus = false, children } = props;
  const untouchable = keepsFocus ? styles.childrenUntouchable : styles.untouchable;
  return (
    <View
      collapsable={false}
      aria-hidden={blocked}
      style={[styles.fill, blocked && untouchable, invisible && styles.invisible]}
      onStartShouldSetResponderCapture={() => blocked}
      onResponderRelease={props.onStrayTouch}
      onFocus={blocked && !keepsFocus ? props.onStrayFocus : undefined}
      {...browserProps({ inert: blocked })}
    >
      <BlockedContext.Provider value={blocked}>{children}</BlockedContext.Provider>
    </View>
  );
}

const styles = StyleSheet.create({
  fill: { flex: 1 },
  // On iOS, 'none' turns off user interaction, which resigns the focused field; 'box-only' does not.
  untouchable: { pointerEvents: 'none' },
  childrenUntouchable: { pointerEvents: 'box-only' },
  // Not `display: 'none'`, which takes the native views away, and their state with them.
  invisible: { opacity: 0, ...(browserProps({ visibility: 'hidden' }) as ViewStyle) },
});
