import { useEffect, useRef } from 'react';
import { AccessibilityInfo, type Text, type TextStyle } from 'react-native';
import { useBlocked } from './shielded';
import { browserProps, inBrowser } from '../platform/browser';
import { Label, type LabelProps } from './label';

const NO_FOCUS_RING = browserProps({ outlineStyle: 'none' }) as TextStyle;

/** A title that takes the screen reader's focus when it appears, changes or is uncovered. */
export function Heading({ variant, text }: { variant: LabelProps['variant']; text: string }) {
  const heading = useRef<Text>(null);
  const blocked = useBlocked();

  useEffect(() => {
    if (blocked || !heading.current) return;
    if (inBrowser) heading.current.focus();
    else AccessibilityInfo.sendAccessibilityEvent(heading.current, 'focus');
  }, [text, blocked]);

  return (
    <Label
      ref={heading}
      variant={variant}
      role="heading"
      style={NO_FOCUS_RING}
      {...browserProps({ tabIndex: -1, 'aria-level': 1 })}
    >
      {text}
    </Label>
  );
}
