import { Pressable, StyleSheet, View } from 'react-native';
import type { AppLock } from '../../application/api/app-lock';
import type { Snapshot } from '../../application/api/snapshot';
import type { Method } from '../../domain/vocabulary';
import { useAppearance } from './appearance/appearance';
import { Emblem, iconFor } from './parts/emblem';
import { Icon, type IconName } from './parts/icons';
import { Label } from './parts/label';
import { browserProps, withDirection } from './platform/browser';
import { unlockerName } from './strings/device-names';
import type { AllStrings } from './strings/strings';
import { useAppLock } from './use-app-lock';

interface Row {
  readonly icon: IconName;
  readonly label: string;
  readonly onPress: () => unknown;
}

function sectionFor(snapshot: Snapshot, lock: AppLock, strings: AllStrings) {
  const unlocker = unlockerName(snapshot, strings);
  const row = (leadsTo: Method[], icon: IconName, label: string, onPress: () => unknown): Row[] =>
    leadsTo.some((method) => snapshot.policy.allowedMethods.includes(method))
      ? [{ icon, label, onPress }]
      : [];
  const renewal = snapshot.canRenewDevice
    ? row(['device'], iconFor(snapshot), strings.renewDevice(unlocker), lock.renewDevice)
    : [];

  switch (snapshot.method) {
    case 'device':
      if (snapshot.backupPin) {
        return {
          summary: `${strings.settingsUsingDevice(unlocker)} ${strings.settingsBackupNote}`,
          rows: [
            ...row(['device'], 'padlock', strings.changePin, lock.changePin),
            ...renewal,
            ...row(['pin'], 'passcode', strings.switchToPinOnly, lock.switchToPin),
          ],
        };
      }
      return {
        summary: strings.settingsUsingDevice(unlocker),
        rows: [...renewal, ...row(['pin'], 'padlock', strings.switchToPin, lock.switchToPin)],
      };
    case 'pin':
      return {
        summary: strings.settingsUsingPin,
        rows: [
          ...row(['pin'], 'padlock', strings.changePin, lock.changePin),
          ...row(
            ['device'],
            iconFor(snapshot),
            strings.switchToDevice(unlocker),
            lock.switchToDevice,
          ),
        ],
      };
    default:
      return {
        summary: strings.settingsUsingNone,
        rows: row(['device', 'pin'], 'padlock', strings.openSetup, lock.openSetup),
      };
  }
}

/** The "Unlock Setup" section for the host's settings screen. Render it inside `AppLockGate`. */
export function SecuritySettings() {
  const { palette, strings, direction, cornerRadius } = useAppearance();
  const { lock, snapshot } = useAppLock();
  const { summary, rows } = sectionFor(snapshot, lock, strings);
  const chevron = direction === 'rtl' ? 'chevron-left' : 'chevron-right';
  // A web build that runs without a lock has nothing to set up.
  if (snapshot.policy.allowedMethods.length === 0) return null;

  return (
    <View {...withDirection(direction, styles.section)}>
      <Label
        variant="footnote"
        tone="secondaryText"
        role="heading"
        style={[styles.caption, styles.title]}
        {...browserProps({ 'aria-level': 2 })}
      >
        {strings.settingsTitle}
      </Label>
      <View style={[styles.card, { backgroundColor: palette.surface, borderRadius: cornerRadius }]}>
        {rows.map(({ icon, label, onPress }, index) => (
          <Pressable
            key={label}
            role="button"
            onPress={() => void onPress()}
            style={({ pressed }) => [
              styles.row,
              index > 0 && [styles.divided, { borderColor: palette.separator }],
              pressed && { backgroundColor: palette.separator },
            ]}
          >
            <Emblem icon={icon} size={30} />
            <Label variant="body" style={styles.rowLabel}>
              {label}
            </Label>
            <Icon name={chevron} size={16} color={palette.secondaryText} />
          </Pressable>
        ))}
      </View>
      <Label variant="footnote" tone="secondaryText" style={styles.caption}>
        {summary}
      </Label>
      {snapshot.canRenewDevice && (
        <Label variant="footnote" tone="secondaryText" style={styles.caption}>
          {strings.renewWarning(unlockerName(snapshot, strings))}
        </Label>
      )}
    </View>
  );
}

const styles = StyleSheet.create({
  section: { gap: 8 },
  title: { fontWeight: '600' },
  caption: { paddingHorizontal: 16, textAlign: 'auto' },
  card: { overflow: 'hidden' },
  row: {
    minHeight: 52,
    flexDirection: 'row',
    alignItems: 'center',
    gap: 12,
    paddingHorizontal: 16,
    paddingVertical: 10,
    outlineOffset: -4,
  },
  divided: { borderTopWidth: StyleSheet.hairlineWidth },
  rowLabel: { flex: 1, textAlign: 'auto' },
});
