import { StyleSheet, View } from 'react-native';
import { useAppearance } from '../appearance/appearance';
import { useLayout } from '../appearance/use-layout';
import { browserProps, inBrowser } from '../platform/browser';
import { Announcement } from './announcement';
import { Label } from './label';

export interface NoticeContent {
  /** What happened. */
  readonly title: string;
  /** What to do about it. */
  readonly body: string;
  /** Says that it happened again. It comes last, so it stays in view beside the buttons. */
  readonly repeat?: string;
}

interface NoticeProps extends NoticeContent {
  /** Where room is short: only the title is shown. */
  readonly brief?: boolean;
}

/** A failure, shown within a screen, and spoken when it appears or changes. */
export function Notice({ title, body, repeat, brief = false }: NoticeProps) {
  const variant = useLayout().largeText ? 'footnote' : 'callout';
  const { palette, cornerRadius } = useAppearance();
  const spoken = `${title}. ${body} ${repeat ?? ''}`.trim();
  const card = {
    backgroundColor: palette.surface,
    borderColor: palette.danger,
    borderRadius: cornerRadius,
  };
  // A browser speaks an alert as it is inserted, which it does not do for a status.
  return (
    <View key={spoken} style={!brief && [styles.card, card]} {...browserProps({ role: 'alert' })}>
      <Label variant={brief ? 'footnote' : variant} tone="danger" style={styles.strong}>
        {title}
      </Label>
      {!brief && <Label variant={variant}>{body}</Label>}
      {repeat ? (
        <Label variant={variant} tone="danger" style={styles.strong}>
          {repeat}
        </Label>
      ) : null}
      {!inBrowser && <Announcement text={spoken} />}
    </View>
  );
}

const styles = StyleSheet.create({
  card: { alignSelf: 'stretch', gap: 4, marginVertical: 6, padding: 12, borderWidth: 1 },
  strong: { fontWeight: '600' },
});
