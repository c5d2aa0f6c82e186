// What a phone's system does for an app, and a browser does not.
import { BackHandler } from 'react-native';
import type { Simulation } from '../simulation';

const TOUCH_EVENTS = ['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'touchstart', 'touchend'];

/** Call it before the app renders, so that these listeners come first. */
export function standInForSystem(simulation: Simulation): void {
  BackHandler.exitApp = () => {
    const { hardware, device } = simulation.getState();
    if (hardware.model === 'android') device.background();
  };

  const leaveOnlyTheClick = (event: Event) => {
    if (simulation.getState().screenReader) event.stopImmediatePropagation();
  };
  for (const type of TOUCH_EVENTS) window.addEventListener(type, leaveOnlyTheClick, true);
}
