import { spawnSync } from 'node:child_process';

/** Debian has no package of these, so CI goes without them. The survey runs them. */
export const isMissing = (language) =>
  ['zig', 'julia'].includes(language) && !!spawnSync(language, ['--help']).error;
