import { StyleSheet, View } from 'react-native';
import { SlowWayOut } from '../parts/slow-way-out';
import { PrivacyScreen } from './privacy-screen';

/** The launch screen, and the placeholder on a return. */
export function WaitingScreen({ onSignOut }: { onSignOut: () => void }) {
  return (
    <View style={styles.fill}>
      <PrivacyScreen />
      <View style={styles.foot}>
        <SlowWayOut onSignOut={onSignOut} />
      </View>
    </View>
  );
}

const styles = StyleSheet.create({
  fill: { flex: 1 },
  foot: { position: 'absolute', left: 24, right: 24, bottom: 12, alignItems: 'center', gap: 4 },
});
