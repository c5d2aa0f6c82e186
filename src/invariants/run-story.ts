import { nextTask } from '../internal';
import { narrate } from './play/narrate';
import type { Guide, Outcome } from './play/outcome';
import { Run } from './play/run';
import type { StorageAdapters } from './rig/storage';
import type { Story } from './story';

const HUNG_MS = 60_000;

/** Plays a story on a new phone, then stops every fault and has the owner get back in. */
export async function runStory(
  story: Story,
  storage: StorageAdapters = {},
  guide?: Guide,
): Promise<Outcome> {
  const run = new Run(story, storage);
  const { phone, lines } = run;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const limit = new Promise<'hung'>(
    (resolve) => (timer = setTimeout(() => resolve('hung'), HUNG_MS)),
  );
  let hung: boolean;
  try {
    hung = (await Promise.race([run.play(guide), limit])) === 'hung';
    if (hung) phone.violate('way-back', 'A call on the lock or on storage never finished.');
  } finally {
    clearTimeout(timer);
    phone.process.alive = false;
    await phone.storage.close();
    // Stories run on promises alone, which would starve timers and keep every old lock in memory.
    await nextTask();
  }
  const { violation } = phone;
  return {
    story: { ...story, steps: run.played },
    steps: lines.length,
    modelledSteps: run.modelledSteps,
    strikes: phone.faults.strikes,
    spared: phone.faults.spared,
    calledBrokenPort: phone.faults.calledBrokenPort,
    answers: phone.answers,
    lines,
    hung,
    failure: violation && {
      invariant: violation.invariant,
      text: narrate(story, lines, violation),
    },
  };
}
