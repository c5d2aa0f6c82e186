import { useEffect, useLayoutEffect, useRef } from 'react';
import { useAppearance } from '../appearance/appearance';
import { listenInBrowser } from '../platform/browser';
import type { LayerProps } from './layer';

interface DialogElement {
  readonly open: boolean;
  showModal(): void;
  close(): void;
}

const FILL_WINDOW = {
  width: '100%',
  height: '100%',
  maxWidth: 'none',
  maxHeight: 'none',
  margin: 0,
  padding: 0,
  border: 0,
  outline: 0,
  overflow: 'hidden',
  background: 'none',
};

function setOpen(element: unknown, open: boolean): void {
  const dialog = element as DialogElement | null;
  if (!dialog || dialog.open === open) return;
  if (open) dialog.showModal();
  else dialog.close();
}

/** A modal `<dialog>` is above every z-index, and makes the rest of the page inert, portals too. */
export function BrowserLayer({ visible, onBack, children }: Omit<LayerProps, 'generation'>) {
  const { strings } = useAppearance();
  const dialog = useRef(null);

  useLayoutEffect(() => setOpen(dialog.current, visible), [visible]);

  // Escape would close the dialog as the key goes down, and a covered `Modal` as it comes up.
  useEffect(() => {
    if (!visible) return undefined;
    return listenInBrowser(['keydown', 'keyup'], (event) => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      event.stopPropagation();
      // Held down, it would close screen after screen.
      if (event.type === 'keydown' && !event.repeat) onBack();
    });
  }, [visible, onBack]);

  return (
    <dialog
      ref={dialog}
      aria-label={strings.coverLabel}
      style={FILL_WINDOW}
      onClose={() => setOpen(dialog.current, visible)}
    >
      {visible ? children : null}
    </dialog>
  );
}
