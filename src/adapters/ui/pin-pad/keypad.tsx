import type { Ref } from 'react';
import { Pressable, StyleSheet, View } from 'react-native';
import { useAppearance } from '../appearance/appearance';
import { useLayout } from '../appearance/use-layout';
import { Icon } from '../parts/icons';
import { Label } from '../parts/label';
import { inBrowser, withDirection } from '../platform/browser';

const ROWS = [
  [1, 2, 3],
  [4, 5, 6],
  [7, 8, 9],
];

// VoiceOver applies the user's typing mode to keyboard keys; browsers have no such role.
const KEY_ROLE = inBrowser ? 'button' : 'keyboardkey';

interface KeypadProps {
  readonly ref: Ref<View>;
  /** Leaves room for a step-up's details. */
  readonly compact: boolean;
  readonly disabled: boolean;
  readonly onDigit: (digit: string) => void;
  readonly onDelete: () => void;
}

export function Keypad({ ref, compact, disabled, onDigit, onDelete }: KeypadProps) {
  const { palette, strings } = useAppearance();
  const { sideBySide, largeText, height } = useLayout();
  const share = sideBySide ? 0.17 : compact ? 0.07 : largeText ? 0.08 : 0.092;
  const size = Math.round(Math.max(48, Math.min(80, height * share)));
  const circle = { width: size, height: size, borderRadius: size / 2 };
  const row = [styles.row, { gap: size / 3 }];

  const digitKey = (digit: number) => (
    <Pressable
      key={digit}
      accessibilityRole={KEY_ROLE}
      disabled={disabled}
      onPress={() => onDigit(String(digit))}
      style={({ pressed }) => [
        styles.key,
        styles.outlined,
        circle,
        { borderColor: palette.separator },
        { backgroundColor: pressed ? palette.separator : palette.surface },
      ]}
    >
      <Label variant="key">{strings.digit(digit)}</Label>
    </Pressable>
  );

  // Phone keypads run left to right in every language.
  return (
    <View ref={ref} {...withDirection('ltr', [{ gap: size / 5.5 }, disabled && styles.disabled])}>
      {ROWS.map((digits, index) => (
        <View key={index} style={row}>
          {digits.map(digitKey)}
        </View>
      ))}
      <View style={row}>
        <View style={circle} />
        {digitKey(0)}
        <Pressable
          accessibilityRole={KEY_ROLE}
          aria-label={strings.deleteDigit}
          disabled={disabled}
          onPress={onDelete}
          style={({ pressed }) => [styles.key, circle, pressed && styles.disabled]}
        >
          <Icon name="backspace" size={30} color={palette.text} />
        </Pressable>
      </View>
    </View>
  );
}

const styles = StyleSheet.create({
  row: { flexDirection: 'row', justifyContent: 'center' },
  key: { alignItems: 'center', justifyContent: 'center' },
  outlined: { borderWidth: StyleSheet.hairlineWidth },
  disabled: { opacity: 0.4 },
});
