import type { ReactNode } from 'react';
import { Pressable, ScrollView, StyleSheet, Text, TextInput, View } from 'react-native';
import type { TextInputProps, TextProps } from 'react-native';
import { useSafeAreaInsets } from 'react-native-safe-area-context';
import { useSimulation } from '../use-simulation';

export const FONT_FAMILY = '-apple-system, BlinkMacSystemFont, Inter, system-ui, sans-serif';

const COLORS = {
  light: { page: '#f3f5f9', card: '#ffffff', text: '#0d1b33', muted: '#526079', link: '#1450c8' },
  dark: { page: '#0a101c', card: '#1b2435', text: '#f3f6fb', muted: '#a5b1c6', link: '#82b1ff' },
};

export const useColors = () => COLORS[useSimulation().display.colorScheme];

interface WordsProps extends TextProps {
  readonly size?: number;
  readonly tone?: keyof typeof COLORS.light;
  readonly bold?: boolean;
}

export function Words({ size = 16, tone = 'text', bold = false, ...props }: WordsProps) {
  const color = useColors()[tone];
  const fontWeight = bold ? '600' : '400';
  return <Text style={{ fontFamily: FONT_FAMILY, fontSize: size, color, fontWeight }} {...props} />;
}

export function Tap(props: { label: string; filled?: boolean; onPress: () => unknown }) {
  const colors = useColors();
  return (
    <Pressable
      role="button"
      onPress={() => void props.onPress()}
      style={[styles.tap, { backgroundColor: props.filled ? colors.link : colors.card }]}
    >
      <Words bold tone={props.filled ? 'card' : 'link'}>
        {props.label}
      </Words>
    </Pressable>
  );
}

export function Field({ label, ...input }: TextInputProps & { label: string }) {
  const { text, card, muted } = useColors();
  const look = { color: text, backgroundColor: card, borderColor: muted };
  return (
    <TextInput
      aria-label={label}
      placeholderTextColor={muted}
      style={[styles.field, look]}
      {...input}
    />
  );
}

export function Card({ children }: { children: ReactNode }) {
  return <View style={[styles.card, { backgroundColor: useColors().card }]}>{children}</View>;
}

export function HostScreen({ title, children }: { title: string; children: ReactNode }) {
  const { top, bottom, left } = useSafeAreaInsets();
  const padding = { paddingTop: top, paddingBottom: bottom, paddingHorizontal: left };
  return (
    <View role="main" style={[styles.fill, padding, { backgroundColor: useColors().page }]}>
      <ScrollView contentContainerStyle={styles.content}>
        <Words role="heading" aria-level={1} size={30} bold>
          {title}
        </Words>
        {children}
      </ScrollView>
    </View>
  );
}

const styles = StyleSheet.create({
  fill: { flex: 1 },
  content: { width: '100%', maxWidth: 560, alignSelf: 'center', gap: 14, padding: 20 },
  card: { gap: 12, padding: 18, borderRadius: 14 },
  field: { padding: 15, borderRadius: 14, borderWidth: 1, fontFamily: FONT_FAMILY, fontSize: 16 },
  tap: { minHeight: 50, alignItems: 'center', justifyContent: 'center', borderRadius: 14 },
});
