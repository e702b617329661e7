// Whether `check` is right about the survey's tables, on an idle machine and beside two busy loops, and how long it takes.
// TABLES and CONDITIONS choose among them, as lists with commas.
import { spawn } from 'node:child_process';
import { time } from './measure.js';
import { withTables } from './survey/programs.js';
import { TABLES } from './survey/tables.js';

/** A wrong answer clears a table that has the bug, or accuses one that has not. */
function grade(truth, findings) {
  const isWrong = ({ verdict, hasDefect }) =>
    hasDefect || (verdict !== 'inconclusive' && (verdict === 'linear') !== (truth === 'linear'));
  if (findings.some(isWrong)) return 'wrong';
  return findings.some(({ verdict }) => verdict === 'inconclusive') ? 'inconclusive' : 'right';
}

// It ends by itself if this process is killed.
const SPINNER = `while (process.ppid === ${process.pid}) for (let i = 0; i < 1e8; i++);`;

const rows = {};
for (const condition of process.env.CONDITIONS?.split(',') ?? ['idle', 'busy']) {
  const spinners = Array.from({ length: condition === 'busy' ? 2 : 0 }, () =>
    spawn(process.execPath, ['-e', SPINNER], { stdio: 'ignore' }),
  );
  try {
    withTables(TABLES, ({ id, truth }, check) => {
      let findings;
      const ms = time(() => {
        findings = check();
      });
      const verdicts = Object.fromEntries(findings.map(({ workload, verdict }) => [workload, verdict]));
      rows[`${id}, ${condition}`] = {
        truth,
        ...verdicts,
        answer: grade(truth, findings),
        seconds: Math.round(ms / 100) / 10,
      };
    });
  } finally {
    for (const spinner of spinners) spinner.kill();
  }
}
console.log('\nCheck: the verdicts of one run with no flags, and its measured time.');
console.table(rows);
if (Object.values(rows).some(({ answer }) => answer === 'wrong')) process.exitCode = 1;
