// Taken at load, so that a host's fake timers cannot stop the lock from waiting.
const { MessageChannel: Channel, setTimeout: realTimeout } = globalThis as {
  MessageChannel?: new () => Record<'port1' | 'port2', MessageEnd>;
  setTimeout: (callback: () => void) => unknown;
};

interface MessageEnd {
  onmessage?: unknown;
  postMessage(message: unknown): void;
  close(): void;
}

/** As in jsdom, if Jest faked the timers before this loaded: no task runs until the test says so. */
export const ONLY_FAKE_TASKS =
  !Channel && ['clock', '_isMockFunction'].some((mark) => mark in Object(realTimeout));

/** Resolves after every promise that can already settle has done so. No clock need move. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (!Channel) return void realTimeout(resolve);
    const { port1, port2 } = new Channel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
