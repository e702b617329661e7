// Imports a user's module through tsx, which compiles TypeScript as the module's own project would.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

function nearestTsconfig(folder: string): string | undefined {
  const file = join(folder, 'tsconfig.json');
  if (existsSync(file)) return file;
  return dirname(folder) === folder ? undefined : nearestTsconfig(dirname(folder));
}

export async function importModule(path: string): Promise<{ default?: { default?: unknown } }> {
  // By itself, tsx would look only in the working folder, and would leave a cache behind.
  const tsconfig = nearestTsconfig(dirname(path));
  if (tsconfig) process.env.TSX_TSCONFIG_PATH ??= tsconfig;
  process.env.TSX_DISABLE_CACHE = '1';
  (await import('tsx/esm/api')).register();
  (await import('tsx/cjs/api')).register();
  // Under `import`, a .cts file would get a `require` that passes tsx by.
  if (path.endsWith('.cts')) return { default: createRequire(path)(path) };
  return import(pathToFileURL(path).href);
}
