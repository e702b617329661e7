import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

/** Starts the built command. The promise has the `child`, and resolves when that has ended. */
export function command(args, { input, cli = CLI, ...options } = {}) {
  // Settings such as NODE_OPTIONS or NO_COLOR must not change what a test sees.
  options.env ??= { PATH: process.env.PATH };
  const child = spawn(process.execPath, [cli, ...(Array.isArray(args) ? args : args.split(' '))], options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  child.stdin.on('error', () => {}).end(input);
  const ended = new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output })));
  return Object.assign(ended, { child });
}

/** A folder that is removed after the test file. Call it at the top level. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'robin-hood-lab-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
