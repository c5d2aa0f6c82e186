import { needs } from '../boundary/needs';
import { DeviceMonitor } from '../state/device-monitor';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';

/** Tells the rules of each departure and return, in order, and of what changed meanwhile. */
@needs(Machine, PresenceTracker, DeviceMonitor)
export class Absences {
  constructor(
    private readonly machine: Machine,
    private readonly presence: PresenceTracker,
    private readonly device: DeviceMonitor,
  ) {}

  async report(): Promise<void> {
    const { machine, presence, device } = this;
    for (;;) {
      if (presence.hasLeft) await machine.execute({ type: 'Leave' });
      if (!presence.now.active) return;
      if (!device.upToDate) {
        await device.report();
        continue;
      }
      const away = presence.now.unjudged[0];
      if (away === undefined) return;
      await machine.execute({ type: 'Return', away });
      presence.markOldestJudged();
    }
  }
}
