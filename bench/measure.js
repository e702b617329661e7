import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Runs a file of this folder in a process of its own, and returns the JSON that it prints. */
export function inOwnProcess(file, ...args) {
  const path = fileURLToPath(new URL(file, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', path, ...args], { encoding: 'utf8' }));
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export function expectEqual(got, expected) {
  if (got !== expected) throw new Error(`Wrong result: expected ${expected}, got ${got}`);
}
