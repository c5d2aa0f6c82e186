import type { RefObject } from 'react';
import { useSimulation } from '../use-simulation';

/** Android's Back and Home. In a browser, Back reaches the app as the Escape key. */
export function NavigationBar({ frame }: { frame: RefObject<HTMLIFrameElement | null> }) {
  const { device } = useSimulation();
  function goBack() {
    if (device.prompt) return device.answerPrompt('cancel');
    for (const type of ['keydown', 'keyup']) {
      const event = new KeyboardEvent(type, { key: 'Escape', bubbles: true, cancelable: true });
      frame.current?.contentDocument?.body.dispatchEvent(event);
    }
  }
  return (
    <div className="navigation-bar">
      <button type="button" className="back" aria-label="Back" onClick={goBack} />
      <button type="button" className="go-home" aria-label="Home" onClick={device.background} />
    </div>
  );
}
