export const capture = { blur: 0, blocked: false, hasWindow: true, keys: new Set<string>() };

export function resetCapture() {
  Object.assign(capture, { blur: 0, blocked: false, hasWindow: true, keys: new Set() });
}

/** expo-screen-capture 8, which remembers a request's key even when the native call fails. */
export const screenCapture = {
  async enableAppSwitcherProtectionAsync(intensity) {
    capture.blur = intensity;
  },
  async preventScreenCaptureAsync(key = 'default') {
    if (capture.keys.has(key)) return;
    capture.keys.add(key);
    if (!capture.hasWindow) throw new Error('The current activity is no longer available');
    capture.blocked = true;
  },
  async allowScreenCaptureAsync(key = 'default') {
    capture.keys.delete(key);
    if (capture.keys.size === 0) capture.blocked = false;
  },
};
