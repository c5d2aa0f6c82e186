import { useRef } from 'react';
import { StyleSheet, View } from 'react-native';
import type { PinEntry } from '../../../application/api/snapshot';
import { readDigits } from '../../../domain/pin-text';
import type { PadPurpose } from '../../../domain/vocabulary';
import { useAppearance } from '../appearance/appearance';
import { useLayout } from '../appearance/use-layout';
import { Request } from '../details/request';
import { useRequestShown } from '../details/use-request-shown';
import { Announcement } from '../parts/announcement';
import { Button } from '../parts/button';
import { Emblem } from '../parts/emblem';
import { Heading } from '../parts/heading';
import { Label } from '../parts/label';
import { Notice } from '../parts/notice';
import { Columns } from '../parts/page';
import { useBlocked } from '../parts/shielded';
import { SlowWayOut } from '../parts/slow-way-out';
import { isReached } from '../platform/browser';
import { useHardwareKeys } from '../platform/use-hardware-keys';
import { troubleNotice } from '../parts/prompt-trouble';
import { useAppLock } from '../use-app-lock';
import { Keypad } from './keypad';
import { PinDots } from './pin-dots';
import { PinStatus } from './pin-status';
import { useDigits } from './use-digits';
import { problemText, titleAndBody } from './wording';

const ROOM_FOR_LOGO = 740;

interface PinPadProps {
  readonly purpose: PadPurpose;
  readonly attemptsLeft: number;
  readonly entry: PinEntry;
  readonly onSignOut: () => void;
}

export function PinPad({ purpose, attemptsLeft, entry, onSignOut }: PinPadProps) {
  const { lock, snapshot } = useAppLock();
  const { strings, logo } = useAppearance();
  const { sideBySide, largeText, height } = useLayout();
  const { count, rejections, add, remove } = useDigits(entry.length, lock.submitPin);
  const stillShown = useRequestShown();
  const keypad = useRef<View>(null);
  const details = snapshot.stepUpDetails;
  const roomy = height >= ROOM_FOR_LOGO && !largeText && !details;
  const waiting = entry.waitSeconds > 0;

  function enter(digit: string) {
    if (!waiting && !entry.busy && stillShown()) add(digit);
  }

  useHardwareKeys(!useBlocked(), (key) => {
    // A keyboard must not get ahead of a finger, which has to scroll past the details to the keys.
    if (details && !isReached(keypad.current)) return false;
    const digit = readDigits(key);
    if (digit?.length === 1) enter(digit);
    else if (key === 'Backspace') remove();
    else return false;
    return true;
  });

  const [title, body] = titleAndBody(purpose, entry, snapshot, strings);
  const trouble = troubleNotice(snapshot, strings);
  const checksPin = purpose !== 'create' && purpose !== 'repeat';
  const missed = checksPin && attemptsLeft < snapshot.policy.maxAttempts;
  // An attempt is spent before the PIN is compared, so the count says nothing until that ends.
  const checking = entry.busy || count === entry.length;
  const problem = checking
    ? ''
    : problemText(entry.feedback, missed ? attemptsLeft : null, strings);

  const wayOut = (
    <View style={styles.wayOut}>
      {entry.cancellable ? (
        <Button kind="plain" label={strings.cancel} onPress={lock.cancel} />
      ) : (
        <Button kind="plain" label={strings.forgotPin} onPress={onSignOut} />
      )}
      {entry.cancellable && checking && <SlowWayOut onSignOut={onSignOut} />}
    </View>
  );
  const heading = (
    <>
      {roomy && !trouble && (
        <View aria-hidden style={styles.logo}>
          {logo ?? <Emblem icon="padlock" size={56} />}
        </View>
      )}
      <Heading variant="title" text={title} />
      {(!trouble || purpose === 'step-up') && (
        <Label variant="callout" tone="secondaryText">
          {body}
        </Label>
      )}
    </>
  );
  const words = (
    <>
      {details ? <Label variant="callout">{strings.unlockPinTitle}</Label> : heading}
      {trouble && <Notice {...trouble} brief={!roomy} />}
      <PinDots count={count} length={entry.length} rejections={rejections} />
      <Announcement text={count > 0 ? strings.digitsEntered(count, entry.length) : ''} />
      <PinStatus problem={problem} waitSeconds={entry.waitSeconds} />
      {sideBySide && wayOut}
    </>
  );
  const controls = (
    <>
      <Keypad
        ref={keypad}
        compact={details !== undefined}
        disabled={waiting}
        onDigit={enter}
        onDelete={remove}
      />
      {!sideBySide && wayOut}
    </>
  );
  return (
    <Columns first={details && <Request details={details} />} words={words} controls={controls} />
  );
}

const styles = StyleSheet.create({
  logo: { marginBottom: 10 },
  wayOut: { alignItems: 'center' },
});
