import { printable } from '../../audit/words/printable';
import { withoutSecrets } from './secrets';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export function messageOf(error: unknown): string {
  return printable(withoutSecrets(error instanceof Error ? error.message : String(error)));
}

export function fileError(verb: 'read' | 'write', name: string, cause: unknown): Error {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  const reason = REASONS[code] ?? message.replace(/\.$/, '');
  return new Error(`Cannot ${verb} ${name}: ${reason}.`, { cause });
}
