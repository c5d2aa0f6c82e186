import { useEffect, useRef, useState, type CSSProperties, type RefObject } from 'react';
import { screenOf } from '../display';
import { useSimulation } from '../use-simulation';
import { NavigationBar } from './navigation-bar';
import { SystemPrompt } from './system-prompt';

const BEZEL = 12;
const PAGE_MARGIN = 16;

/** The app has a frame, and so a window, of its own: its modals and its cover fill just the phone. */
export function Phone() {
  const { simulation, hardware, display, device, lock } = useSimulation();
  const frame = useRef<HTMLIFrameElement>(null);
  const { width, height, insets, notched } = screenOf(hardware, display);
  const scale = useScaleToFit(width + 2 * BEZEL, height + 2 * BEZEL);
  useForwardedKeys(frame);

  // Android's own prompt can pause the app, which stays in view behind it.
  const onHomeScreen = !lock || (device.appState === 'background' && !device.prompt);
  const size = { '--width': width, '--height': height, '--bezel': BEZEL, '--scale': scale };
  const android = hardware.model === 'android';
  const look = [hardware.model, display.colorScheme, display.orientation, notched ? 'notched' : ''];
  const time = new Date(device.ports.clock.now()).toLocaleTimeString('en-GB').slice(0, 5);
  return (
    <section className="stage" aria-label="Phone" style={size as CSSProperties}>
      <div className={`phone ${look.join(' ')}`}>
        <div className="screen">
          <iframe
            ref={frame}
            title="Sample Bank"
            src="./host/index.html"
            inert={onHomeScreen || device.prompt !== null}
          />
          {onHomeScreen && (
            <div className="home">
              <button type="button" aria-label="Open Sample Bank" onClick={() => simulation.open()}>
                <span className="app-icon" />
                Sample Bank
              </button>
            </div>
          )}
          {insets.top > 0 && (
            <div className="status-bar" style={{ height: insets.top }} aria-hidden>
              {time}
              <span className="battery" />
            </div>
          )}
          {(notched || android) && <div className="island" />}
          {!android && insets.bottom > 0 && <div className="home-indicator" />}
          <SystemPrompt />
          {android && <NavigationBar frame={frame} />}
        </div>
      </div>
    </section>
  );
}

function useScaleToFit(width: number, height: number): number {
  const measure = () => ({ across: window.innerWidth, down: window.innerHeight });
  const [room, setRoom] = useState(measure);
  useEffect(() => {
    const resize = () => setRoom(measure());
    window.addEventListener('resize', resize);
    return () => window.removeEventListener('resize', resize);
  }, []);
  const across = room.across > 760 ? room.across / 2 : room.across;
  return Math.min(1, (across - 2 * PAGE_MARGIN) / width, (room.down - 2 * PAGE_MARGIN) / height);
}

/** Typing reaches the PIN pad even when a control beside the phone has the focus. */
function useForwardedKeys(frame: RefObject<HTMLIFrameElement | null>): void {
  useEffect(() => {
    function forward(event: KeyboardEvent) {
      if (!/^(\p{Nd}|Backspace|Escape)$/u.test(event.key)) return;
      const copy = new KeyboardEvent('keydown', event);
      if (frame.current?.contentWindow?.dispatchEvent(copy) === false) event.preventDefault();
    }
    window.addEventListener('keydown', forward);
    return () => window.removeEventListener('keydown', forward);
  }, [frame]);
}
