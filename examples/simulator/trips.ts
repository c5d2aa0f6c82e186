// A host's tasks that take the user out of the app, each under `whileAway`.
import type { AppLock } from 'applock-kit';
import type { Simulation } from './simulation';

function untilActive(simulation: Simulation): Promise<void> {
  const { lifecycle } = simulation.getState().device.ports;
  return new Promise((resolve) => {
    if (lifecycle.current() === 'active') return resolve();
    const unsubscribe = lifecycle.subscribe((state) => {
      if (state !== 'active') return;
      unsubscribe();
      resolve();
    });
  });
}

function leaveFor(simulation: Simulation, place: string): void {
  simulation.getState().device.background();
  simulation.report(`${place}: open. Return within two minutes, or later`);
}

function visit(simulation: Simulation, place: string): Promise<void> {
  leaveFor(simulation, place);
  return untilActive(simulation);
}

export async function pickPhoto(simulation: Simulation, lock: AppLock): Promise<void> {
  await lock.whileAway(() => visit(simulation, 'Photo picker'));
  simulation.report('Photo picker: cheque.jpg');
}

/** One task and two trips: the camera asks for its permission itself. */
export async function takeFirstPhoto(simulation: Simulation, lock: AppLock): Promise<void> {
  await lock.whileAway(async () => {
    await visit(simulation, 'Camera permission');
    await visit(simulation, 'Camera');
  });
  simulation.report('Camera: cheque.jpg');
}

/** The picker answers before the app is active, so the second task begins during the first's trip. */
export async function pickThenCrop(simulation: Simulation, lock: AppLock): Promise<void> {
  await lock.whileAway(() => leaveFor(simulation, 'Photo picker'));
  await lock.whileAway(async () => {
    await untilActive(simulation);
    await visit(simulation, 'Cropper');
  });
  simulation.report('Cropper: cheque.jpg');
}
