import { Stack } from 'expo-router';
import type { ReactNode } from 'react';
import { Pressable, ScrollView, StyleSheet, Text, TextInput, useColorScheme } from 'react-native';

const LIGHT = { page: '#f2f2f7', card: '#ffffff', text: '#111114', bad: '#c4161c' };
const DARK = { page: '#000000', card: '#1c1c1e', text: '#f5f5f7', bad: '#ff7b72' };

export function useColors() {
  return useColorScheme() === 'dark' ? DARK : LIGHT;
}

export function Page({ title, children }: { title: string; children: ReactNode }) {
  const colors = useColors();
  return (
    <ScrollView
      style={{ backgroundColor: colors.page }}
      contentContainerStyle={styles.page}
      contentInsetAdjustmentBehavior="automatic"
      keyboardShouldPersistTaps="handled"
    >
      <Stack.Screen options={{ title, headerShown: true }} />
      {children}
    </ScrollView>
  );
}

export function Line({ bad = false, children }: { bad?: boolean; children: ReactNode }) {
  const colors = useColors();
  return <Text style={{ fontSize: 16, color: bad ? colors.bad : colors.text }}>{children}</Text>;
}

interface FieldProps {
  label: string;
  value: string;
  secret?: boolean;
  onChange: (value: string) => void;
}

export function Field({ label, value, secret, onChange }: FieldProps) {
  const colors = useColors();
  return (
    <TextInput
      aria-label={label}
      placeholder={label}
      placeholderTextColor="gray"
      secureTextEntry={secret}
      autoCapitalize={secret ? 'none' : 'words'}
      value={value}
      onChangeText={onChange}
      style={[styles.field, { color: colors.text, backgroundColor: colors.card }]}
    />
  );
}

export function Action(props: { label: string; disabled?: boolean; onPress: () => unknown }) {
  return (
    <Pressable
      role="button"
      disabled={props.disabled}
      onPress={() => void props.onPress()}
      style={({ pressed }) => [styles.action, (pressed || props.disabled) && { opacity: 0.5 }]}
    >
      <Text style={styles.actionLabel}>{props.label}</Text>
    </Pressable>
  );
}

const styles = StyleSheet.create({
  page: { gap: 14, padding: 20, width: '100%', maxWidth: 600, alignSelf: 'center' },
  field: { padding: 14, borderRadius: 12, fontSize: 17 },
  action: { padding: 14, borderRadius: 12, backgroundColor: '#0a58d6' },
  actionLabel: { color: '#ffffff', fontSize: 17, fontWeight: '600', textAlign: 'center' },
});
