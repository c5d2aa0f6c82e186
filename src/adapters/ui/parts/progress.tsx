import { Announcement } from './announcement';
import { Label } from './label';

/** Shows and speaks what the lock is doing after a press. */
export function Progress({ text }: { text: string }) {
  return (
    <>
      <Label variant="headline">{text}</Label>
      <Announcement text={text} />
    </>
  );
}
