import type { Command } from 'commander';
import { DESIGN_NAMES } from '../experiment/designs.js';
import { type MatrixOptions, matrix, readRows } from '../matrix/matrix.js';
import { matrixReport } from '../matrix/matrix-report.js';
import { indexFlag, listFlag, tableFlag } from './experiment-flags.js';
import { type JobFlags, runJob, withJobFlags } from './job.js';

async function compareDesigns(flags: JobFlags & MatrixOptions): Promise<void> {
  const rows = readRows(flags);
  await runJob(flags, {
    list: 'cells',
    task: () => matrix(rows),
    soFar: ({ cells }) => cells,
    report: (cells) => matrixReport(cells, rows),
  });
}

export function addMatrixCommand(program: Command): void {
  const command = program
    .command('matrix')
    .description('find which changes to a table cure a slow copy and a slow merge')
    .addOption(tableFlag())
    .addOption(listFlag('--design', `${DESIGN_NAMES.join(', ')} (default: all)`))
    .addOption(indexFlag());
  withJobFlags(command, [
    '',
    '--index high',
    '--table swiss --out designs.html',
    '--table all --design global-seed --out slopes.svg',
  ]).action(compareDesigns);
}
