// How the time and the memory of `check --hashes` grow with the file.
import { spawnSync } from 'node:child_process';
import { getRandomValues } from 'node:crypto';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expectEqual } from './measure.js';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const PRINT_PEAK = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;
const BLOCK = 8000;

const KINDS = {
  random: { verdict: 'fine', block: () => getRandomValues(new BigUint64Array(BLOCK)) },
  'all equal': { verdict: 'bad-hash', block: () => new BigUint64Array(BLOCK).fill(12345678901234567891n) },
};

function measure(file, { verdict, block }, hashes) {
  for (let written = 0; written < hashes; written += BLOCK) appendFileSync(file, `${block().join('\n')}\n`);
  const args = ['--import', PRINT_PEAK, CLI, 'check', '--hashes', file, '--json', '--budget', '600'];
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  rmSync(file);
  expectEqual(JSON.parse(stdout).findings[0].verdict, verdict);
  return { seconds: Number(seconds.toFixed(1)), 'peak MB': Math.round((1024 * Number(stderr)) / 1e6) };
}

console.log('\ncheck --hashes: one run of the whole command on 64-bit decimals, one a line.');
const folder = mkdtempSync(join(tmpdir(), 'robin-hood-lab-'));
try {
  const rows = Object.entries(KINDS).flatMap(([values, kind]) =>
    [2e6, 20e6].map((hashes) => ({ values, hashes, ...measure(join(folder, 'hashes.txt'), kind, hashes) })),
  );
  console.table(rows);
} finally {
  rmSync(folder, { recursive: true });
}
