import { useEffect } from 'react';
import { BackHandler, Modal } from 'react-native';
import type { LayerProps } from './layer';

/** A dialog, because only a later dialog is above the host's. It reaches under the system bars. */
export function AndroidLayer({ visible, generation, onBack, children }: LayerProps) {
  // Back goes to the activity until the dialog has the focus. The newest listener is asked first,
  // so this one is added again on each render.
  useEffect(() => {
    if (!visible) return undefined;
    const subscription = BackHandler.addEventListener('hardwareBackPress', () => {
      onBack();
      return true;
    });
    return () => subscription.remove();
  });

  if (!visible) return null;
  return (
    <Modal
      key={generation}
      transparent
      statusBarTranslucent
      navigationBarTranslucent
      onRequestClose={onBack}
    >
      {children}
    </Modal>
  );
}
