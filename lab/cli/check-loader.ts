// Imports a user's module through tsx, which compiles TypeScript as the module's own project would.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CheckOptions } from '../check/options.js';

interface Exports extends Pick<CheckOptions, 'addAll'> {
  default?: Exports;
}

export async function importModule(path: string): Promise<Exports> {
  process.env.TSX_DISABLE_CACHE = '1';
  // tsx looks for a tsconfig.json from the working folder upward, and must find the module's own.
  const workingFolder = process.cwd();
  process.chdir(dirname(path));
  (await import('tsx/esm/api')).register();
  (await import('tsx/cjs/api')).register();
  process.chdir(workingFolder);
  // Under `import`, a .cts file would get a `require` that passes tsx by.
  if (path.endsWith('.cts')) return { default: createRequire(path)(path) };
  return import(pathToFileURL(path).href);
}
