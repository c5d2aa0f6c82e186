import { StyleSheet, View } from 'react-native';
import { useAppearance } from '../appearance/appearance';
import { HaloedEmblem } from '../parts/emblem';

/** What the app switcher shows. */
export function PrivacyScreen() {
  const { logo, strings } = useAppearance();
  return (
    <View accessible role="img" aria-label={strings.coverLabel} style={styles.centred}>
      {logo ?? <HaloedEmblem icon="padlock" size={200} />}
    </View>
  );
}

const styles = StyleSheet.create({
  centred: { flex: 1, alignItems: 'center', justifyContent: 'center' },
});
