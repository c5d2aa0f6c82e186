import { Pressable, ScrollView, StyleSheet, View } from 'react-native';
import { useAppearance } from '../appearance/appearance';
import { useLayout } from '../appearance/use-layout';
import { Announcement } from './announcement';
import { Heading } from './heading';
import { Label } from './label';
import { SafeArea } from './safe-area';

interface Choice {
  readonly label: string;
  readonly onPress: () => unknown;
}

export interface AlertContent {
  readonly title: string;
  readonly body: string;
  /** Says that it happened again. */
  readonly repeat?: string;
  /** The risky choice, where there is one. */
  readonly confirm?: Choice;
  /** The safe choice, which Back, Escape and VoiceOver's scrub also make. */
  readonly dismiss: Choice;
}

/** Drawn here, because a system alert cannot be withdrawn when the app locks beneath it. */
export function AlertBox({ title, body, repeat, confirm, dismiss }: AlertContent) {
  const { palette, cornerRadius } = useAppearance();
  const { largeText } = useLayout();

  const card = {
    backgroundColor: palette.surface,
    borderColor: palette.separator,
    borderRadius: cornerRadius * 1.4,
    maxWidth: largeText ? 480 : 300,
  };
  return (
    <View style={[StyleSheet.absoluteFill, styles.scrim]}>
      <SafeArea>
        <ScrollView contentContainerStyle={styles.centred} alwaysBounceVertical={false}>
          <View
            role="alertdialog"
            aria-modal
            aria-label={title}
            onAccessibilityEscape={() => void dismiss.onPress()}
            style={[styles.card, card]}
          >
            <View style={styles.words}>
              <Heading variant="headline" text={title} />
              <Label variant="callout" tone="secondaryText">
                {body}
              </Label>
              {repeat ? (
                <Label variant="callout" tone="danger">
                  {repeat}
                </Label>
              ) : null}
              <Announcement text={repeat ?? ''} />
            </View>
            {confirm && <AlertButton {...confirm} risky />}
            <AlertButton {...dismiss} risky={false} />
          </View>
        </ScrollView>
      </SafeArea>
    </View>
  );
}

function AlertButton({ label, onPress, risky }: Choice & { risky: boolean }) {
  const { palette } = useAppearance();
  return (
    <Pressable
      role="button"
      onPress={() => void onPress()}
      style={({ pressed }) => [
        styles.button,
        { borderColor: palette.separator },
        pressed && { backgroundColor: palette.separator },
      ]}
    >
      <Label variant={risky ? 'body' : 'headline'} tone={risky ? 'danger' : 'accent'}>
        {label}
      </Label>
    </Pressable>
  );
}

const styles = StyleSheet.create({
  scrim: { backgroundColor: 'rgba(0, 0, 0, 0.32)' },
  centred: { flexGrow: 1, alignItems: 'center', justifyContent: 'center', padding: 20 },
  card: { width: '100%', overflow: 'hidden', borderWidth: StyleSheet.hairlineWidth },
  words: { padding: 20, gap: 6 },
  button: {
    minHeight: 48,
    justifyContent: 'center',
    padding: 10,
    borderTopWidth: StyleSheet.hairlineWidth,
    outlineOffset: -4,
  },
});
