import { Platform, type ViewProps } from 'react-native';

// One bundle serves Metro and the browser, so the choice is made at run time, not by file suffix.
export const inBrowser = Platform.OS === 'web';

export interface BrowserEvent {
  readonly type: string;
  readonly key?: string;
  readonly repeat?: boolean;
  readonly altKey?: boolean;
  readonly ctrlKey?: boolean;
  readonly metaKey?: boolean;
  preventDefault(): void;
  stopPropagation(): void;
}

type Listen = (type: string, listener: (event: BrowserEvent) => void, capture: boolean) => void;

/** Hears events on the window before any element does. Does nothing on a phone. */
export function listenInBrowser(
  types: readonly string[],
  listener: (event: BrowserEvent) => void,
): (() => void) | undefined {
  if (!inBrowser) return undefined;
  const page = globalThis as unknown as { addEventListener: Listen; removeEventListener: Listen };
  for (const type of types) page.addEventListener(type, listener, true);
  return () => {
    for (const type of types) page.removeEventListener(type, listener, true);
  };
}

/** A row of keys, which is taller than any system bar that may lie over the window's edge. */
const ENOUGH_IN_VIEW = 48;

/** Whether the page has been scrolled as far as this view. Browsers only. */
export function isReached(view: unknown): boolean {
  const element = view as { getBoundingClientRect(): { top: number } } | null;
  const { innerHeight } = globalThis as unknown as { innerHeight: number };
  return element !== null && element.getBoundingClientRect().top + ENOUGH_IN_VIEW <= innerHeight;
}

/** Props that react-native-web understands and React Native's types lack. */
export function browserProps(props: object): object {
  return inBrowser ? props : {};
}

export function withDirection(direction: 'ltr' | 'rtl', style: ViewProps['style']): ViewProps {
  return { style: inBrowser ? style : [style, { direction }], ...browserProps({ dir: direction }) };
}
