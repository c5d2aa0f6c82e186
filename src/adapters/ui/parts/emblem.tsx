import { StyleSheet, View } from 'react-native';
import type { Snapshot } from '../../../application/api/snapshot';
import { useAppearance } from '../appearance/appearance';
import { Icon, type IconName } from './icons';

export function iconFor({ deviceAuth, device, policy }: Snapshot): IconName {
  if (policy.biometrics === 'current') return device.sensor === 'none' ? 'padlock' : device.sensor;
  return deviceAuth === 'no-passcode' ? 'passcode' : deviceAuth;
}

/** An icon on a tile of the accent colour. */
export function Emblem({ icon, size }: { icon: IconName; size: number }) {
  const { palette } = useAppearance();
  const tile = { width: size, height: size, borderRadius: size * 0.28 };
  return (
    <View style={[styles.centred, tile, { backgroundColor: palette.accent }]}>
      <Icon name={icon} size={size * 0.56} color={palette.onAccent} />
    </View>
  );
}

/** An emblem inside two faint rings, for the head of a page. */
export function HaloedEmblem({ icon, size }: { icon: IconName; size: number }) {
  const { palette } = useAppearance();
  const ring = (diameter: number) => [
    styles.ring,
    { width: diameter, height: diameter, borderRadius: diameter / 2 },
    { backgroundColor: palette.accent },
  ];
  return (
    <View style={[styles.centred, { width: size, height: size }]}>
      <View style={ring(size)} />
      <View style={ring(size * 0.76)} />
      <Emblem icon={icon} size={size * 0.44} />
    </View>
  );
}

const styles = StyleSheet.create({
  centred: { alignItems: 'center', justifyContent: 'center' },
  ring: { position: 'absolute', opacity: 0.06 },
});
