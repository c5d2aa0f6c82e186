import { useState } from 'react';
import { Platform } from 'react-native';
import { inBrowser } from '../platform/browser';
import { AndroidLayer } from './android-layer';
import { BrowserLayer } from './browser-layer';
import { IosLayer } from './ios-layer';
import type { LayerProps } from './layer';

interface TopLayerProps extends Omit<LayerProps, 'generation'> {
  readonly active: boolean;
  /** When this changes, the layer moves back above whatever was presented after it. */
  readonly raiseOn: string;
}

/** Draws above the host's modals. */
export function TopLayer({ active, raiseOn, ...layer }: TopLayerProps) {
  const generation = useGeneration(active, raiseOn);
  if (inBrowser) return <BrowserLayer {...layer} />;
  const Layer = Platform.OS === 'ios' ? IosLayer : AndroidLayer;
  return <Layer {...layer} generation={generation} />;
}

/**
 * Rises on each return and each change of `raiseOn`, but only while the app is active: in the
 * background iOS has no key window, and a layer mounted then may attach to nothing.
 */
function useGeneration(active: boolean, raiseOn: string): number {
  const [seen, setSeen] = useState({ active, raiseOn, generation: 0 });
  if (seen.active === active && seen.raiseOn === raiseOn) return seen.generation;
  const generation = seen.generation + (active ? 1 : 0);
  setSeen({ active, raiseOn, generation });
  return generation;
}
