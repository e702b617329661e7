// How often `check` is right about four known tables, on an idle machine and with another core busy.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { time } from './measure.js';

const REPEATS = Number(process.env.REPEATS ?? 10);
const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

const IMPORTS = {
  ours: `import { RobinHoodSet } from '${import.meta.resolve('../dist/index.js')}';`,
  thing: `import { HashMap } from '${import.meta.resolve('@thi.ng/associative')}';
    import { mix } from '${import.meta.resolve('../tests/check/tables.js')}';`,
};

/** Each table's module, and the workloads under which it is quadratic. */
const TABLES = {
  ours: [`${IMPORTS.ours} export default RobinHoodSet`, []],
  'global seed': [
    `${IMPORTS.ours} export default () => new RobinHoodSet(null, { seed: 'global' })`,
    ['copy', 'merge'],
  ],
  'built-in': ['export default Map', ['drain', 'evict']],
  'thi.ng': [
    `${IMPORTS.thing} export default () => new HashMap(null, { hash: mix })`,
    ['copy', 'merge', 'drain', 'evict'],
  ],
};

function tally(file, quadratic) {
  const row = { right: 0, inconclusive: 0, false: 0, 'longest (s)': 0, 'not right in': '' };
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const ms = time(() => {
      const { stdout, stderr } = spawnSync(process.execPath, [CLI, 'check', file, '--json'], {
        encoding: 'utf8',
      });
      if (stderr) throw new Error(stderr);
      for (const { workload, verdict, hasDefect } of JSON.parse(stdout).findings) {
        if (verdict === (quadratic.includes(workload) ? 'quadratic' : 'linear')) row.right++;
        else {
          row[verdict === 'inconclusive' && !hasDefect ? 'inconclusive' : 'false']++;
          row['not right in'] += `${workload} `;
        }
      }
    });
    row['longest (s)'] = Math.max(row['longest (s)'], Math.round(ms / 100) / 10);
  }
  return row;
}

// It ends by itself if this process is killed.
const SPINNER = `while (process.ppid === ${process.pid}) for (let i = 0; i < 1e8; i++);`;

const folder = mkdtempSync(join(tmpdir(), 'robin-hood-lab-'));
const file = join(folder, 'table.mjs');
const rows = {};
let spinner;
try {
  for (const condition of process.env.CONDITIONS?.split(',') ?? ['idle', 'busy']) {
    spinner =
      condition === 'busy' ? spawn(process.execPath, ['-e', SPINNER], { stdio: 'ignore' }) : undefined;
    for (const name of process.env.TABLES?.split(',') ?? Object.keys(TABLES)) {
      const [source, quadratic] = TABLES[name];
      writeFileSync(file, source);
      rows[`${name}, ${condition}`] = tally(file, quadratic);
    }
    spinner?.kill();
  }
} finally {
  spinner?.kill();
  rmSync(folder, { recursive: true });
}
console.log(
  `\nCheck: verdicts counted over ${REPEATS} runs of four workloads, and the longest run, measured.`,
);
console.table(rows);
if (Object.values(rows).some((row) => row.false > 0)) process.exitCode = 1;
