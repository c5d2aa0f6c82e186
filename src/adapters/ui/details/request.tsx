import { StyleSheet, View } from 'react-native';
import type { Details } from '../../../format/details';
import { useAppearance } from '../appearance/appearance';
import { Heading } from '../parts/heading';
import { useAppLock } from '../use-app-lock';
import { ExactText } from './exact-text';

/** Nothing signs or checks a reason, so it gets no lines or direction of its own to imitate a detail. */
const BREAKS_AND_OVERRIDES = /[\s\x85\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]+/g;

/** What a step-up asks: the host's reason, then in a frame the details that will be signed. */
export function Request({ details }: { details: Details }) {
  const { palette, cornerRadius, strings } = useAppearance();
  const reason = useAppLock().snapshot.stepUpReason ?? '';
  const frame = {
    backgroundColor: palette.surface,
    borderColor: palette.accent,
    borderRadius: cornerRadius,
  };
  return (
    <View style={styles.request}>
      <Heading variant="title" text={strings.detailsTitle} />
      <ExactText
        centred
        variant="footnote"
        tone="secondaryText"
        text={reason.replace(BREAKS_AND_OVERRIDES, ' ').trim()}
      />
      <View style={[styles.frame, frame]}>
        <ExactText variant="footnote" tone="accent" text={strings.detailsCaption} />
        {Object.entries(details).map(([label, value]) => (
          // Each is a stop for Tab and for a screen reader, which scroll to it on their way down.
          <View
            key={label}
            accessible
            tabIndex={0}
            style={[styles.detail, { borderColor: palette.separator }]}
          >
            <ExactText variant="footnote" tone="secondaryText" text={label} />
            <ExactText variant="headline" text={value} />
          </View>
        ))}
      </View>
    </View>
  );
}

const styles = StyleSheet.create({
  request: { width: '100%', maxWidth: 760, gap: 8 },
  frame: { gap: 6, marginTop: 6, paddingHorizontal: 14, paddingVertical: 8, borderWidth: 1.5 },
  detail: { paddingTop: 6, borderTopWidth: 1 },
});
