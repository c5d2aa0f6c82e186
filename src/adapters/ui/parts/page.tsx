import type { ReactNode } from 'react';
import { ScrollView, StyleSheet, View } from 'react-native';
import { useLayout } from '../appearance/use-layout';
import { HaloedEmblem } from './emblem';
import { Heading } from './heading';
import type { IconName } from './icons';
import { Label } from './label';

const WIDEST_PHONE = 500;

interface ColumnsProps {
  /** Never beside the controls: there is no way to them but past this. */
  readonly first?: ReactNode;
  readonly words?: ReactNode;
  readonly controls: ReactNode;
}

/** Words above controls, or beside them on a phone on its side. Scrolls when they do not fit. */
export function Columns({ first, words, controls }: ColumnsProps) {
  const { sideBySide, width } = useLayout();
  // A phone keeps the controls under the thumb; an iPad gathers everything in the middle.
  const spread = width > WIDEST_PHONE ? styles.gathered : styles.spread;
  return (
    <ScrollView contentContainerStyle={styles.scroll} alwaysBounceVertical={false}>
      {sideBySide && first}
      <View style={sideBySide ? styles.row : [styles.column, spread]}>
        {words || !sideBySide ? (
          <View style={[styles.words, sideBySide && styles.half]}>
            {!sideBySide && first}
            {words}
          </View>
        ) : null}
        {controls ? (
          <View style={[styles.controls, sideBySide && styles.half]}>{controls}</View>
        ) : null}
      </View>
    </ScrollView>
  );
}

interface PageProps {
  readonly icon: IconName;
  readonly title: string;
  readonly body: string | null;
  readonly note?: string | null;
  /** Stands next to the buttons that it is about. */
  readonly notice?: ReactNode;
  /** The buttons. */
  readonly children?: ReactNode;
}

export function Page({ icon, title, body, note, notice, children }: PageProps) {
  const { sideBySide, largeText, height } = useLayout();
  const emblemSize = sideBySide ? 120 : Math.min(200, height / (notice ? 7 : 4));
  const words = (
    <>
      {!largeText && !(notice && sideBySide) && (
        <View style={!sideBySide && styles.emblem}>
          <HaloedEmblem icon={icon} size={emblemSize} />
        </View>
      )}
      <Heading variant="title" text={title} />
      {body ? (
        <Label variant="body" tone="secondaryText">
          {body}
        </Label>
      ) : null}
      {note ? (
        <Label variant="callout" selectable>
          {note}
        </Label>
      ) : null}
      {notice}
    </>
  );
  return <Columns words={words} controls={children} />;
}

const styles = StyleSheet.create({
  scroll: {
    flexGrow: 1,
    alignItems: 'center',
    justifyContent: 'center',
    gap: 16,
    paddingHorizontal: 24,
    paddingVertical: 12,
  },
  column: { width: '100%', maxWidth: 420, gap: 20 },
  spread: { flexGrow: 1 },
  gathered: { minHeight: 640 },
  row: { width: '100%', maxWidth: 760, flexDirection: 'row', alignItems: 'center', gap: 32 },
  half: { flex: 1 },
  words: { flexGrow: 1, alignItems: 'center', justifyContent: 'center', gap: 10 },
  controls: { gap: 12 },
  emblem: { marginBottom: 14 },
});
