import { InputError } from '../input.js';

/** Says why the file that a flag names cannot be used. */
export function fileError(flag: string, use: 'read' | 'written', file: string, error: unknown): InputError {
  const { code = 'unknown error' } = error as NodeJS.ErrnoException;
  const causes: Record<string, string> = {
    ENOENT: `${use === 'read' ? 'it' : 'its folder'} does not exist`,
    ENOTDIR: 'its folder is a file',
    EACCES: 'permission is denied',
    EISDIR: 'it is a folder',
    ENOSPC: 'the disk is full',
  };
  return new InputError(flag, `a file that can be ${use} (${causes[code] ?? code})`, file);
}
