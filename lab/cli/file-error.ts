import { getSystemErrorMap } from 'node:util';
import { InputError } from '../input.js';

/** Clearer words for some of the system's error codes. */
const CAUSES: Record<string, string> = {
  ENOTDIR: 'its folder is a file',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  EFTYPE: 'it is a pipe or a device',
  ENOSPC: 'the disk is full',
};

export function causeOf({ code = 'unknown error', errno = 0 }: NodeJS.ErrnoException): string {
  return CAUSES[code] ?? getSystemErrorMap().get(errno)?.[1] ?? code;
}

/** Says why the file that a flag names cannot be used. */
export function fileError(flag: string, use: 'read' | 'written', file: string, error: unknown): InputError {
  const failure = error as NodeJS.ErrnoException;
  const missing = `${use === 'read' ? 'it' : 'its folder'} does not exist`;
  const cause = failure.code === 'ENOENT' ? missing : causeOf(failure);
  return new InputError(flag, `a file that can be ${use} (${cause})`, file);
}
