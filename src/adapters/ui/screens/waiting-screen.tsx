import { StyleSheet, View } from 'react-native';
import { useAppearance } from '../appearance/appearance';
import { Progress } from '../parts/progress';
import { SlowWayOut } from '../parts/slow-way-out';
import { PrivacyScreen } from './privacy-screen';

/** The launch screen, which a retry can pass through, and the placeholder on a return. */
export function WaitingScreen({
  retrying,
  onSignOut,
}: {
  retrying: boolean;
  onSignOut: () => void;
}) {
  const { strings } = useAppearance();
  return (
    <View style={styles.fill}>
      <PrivacyScreen />
      <View style={styles.foot}>
        {retrying && <Progress text={strings.retrying} />}
        <SlowWayOut onSignOut={onSignOut} />
      </View>
    </View>
  );
}

const styles = StyleSheet.create({
  fill: { flex: 1 },
  foot: { position: 'absolute', left: 24, right: 24, bottom: 12, alignItems: 'center', gap: 4 },
});
