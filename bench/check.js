// How often `check` is right about copies of known tables, on an idle machine and with another core busy.
import { spawn } from 'node:child_process';
import { time } from './measure.js';
import { withTables } from './survey/programs.js';
import { TABLES } from './survey/tables.js';

const REPEATS = Number(process.env.REPEATS ?? 3);

/** The survey has no JavaScript table with the bug. */
const AFFECTED_MODULES = [
  {
    id: 'global-seed',
    truth: 'quadratic',
    module: `import { RobinHoodSet } from '${import.meta.resolve('../dist/index.js')}';
      export default () => new RobinHoodSet(null, { seed: 'global' });`,
  },
  {
    id: 'thi.ng',
    truth: 'quadratic',
    module: `import { HashMap } from '${import.meta.resolve('@thi.ng/associative')}';
      export default () => new HashMap(null, { hash: (key) => key });`,
  },
];

function tally(truth, check) {
  const row = { truth, right: 0, inconclusive: 0, false: 0, 'longest (s)': 0 };
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const ms = time(() => {
      const [{ verdict, hasDefect, reason }] = check('--workload', 'copy');
      if (verdict !== truth) console.log(`${verdict}, not ${truth}: ${reason}`);
      row[verdict === truth ? 'right' : verdict === 'inconclusive' && !hasDefect ? verdict : 'false']++;
    });
    row['longest (s)'] = Math.max(row['longest (s)'], Math.round(ms / 1000));
  }
  return row;
}

// It ends by itself if this process is killed.
const SPINNER = `while (process.ppid === ${process.pid}) for (let i = 0; i < 1e8; i++);`;

const rows = {};
for (const condition of process.env.CONDITIONS?.split(',') ?? ['idle', 'busy']) {
  const spinner = condition === 'busy' && spawn(process.execPath, ['-e', SPINNER], { stdio: 'ignore' });
  try {
    withTables([...TABLES.filter(({ slowAt }) => !slowAt), ...AFFECTED_MODULES], ({ id, truth }, check) => {
      rows[`${id}, ${condition}`] = tally(truth, check);
    });
  } finally {
    if (spinner) spinner.kill();
  }
}
console.log(`\nCheck: verdicts on copy, counted over ${REPEATS} runs, and the longest run, measured.`);
console.table(rows);
if (Object.values(rows).some((row) => row.false > 0)) process.exitCode = 1;
