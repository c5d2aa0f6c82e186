import type { ReactNode } from 'react';

export interface LayerProps {
  readonly visible: boolean;
  /** A layer is mounted again, and so lands on top, when this changes. */
  readonly generation: number;
  /** Android's Back button, or Escape. Neither reaches the app while the layer is visible. */
  readonly onBack: () => void;
  readonly children: ReactNode;
}
