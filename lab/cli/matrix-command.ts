import type { Command } from 'commander';
import { matrix } from '../matrix/matrix.js';
import { matrixReport } from '../matrix/matrix-report.js';
import { type JobFlags, runJob, withJobFlags } from './job.js';

async function compareDesigns(flags: JobFlags): Promise<void> {
  await runJob(flags, {
    list: 'cells',
    task: () => matrix(),
    soFar: ({ cells }) => cells,
    report: matrixReport,
  });
}

export function addMatrixCommand(program: Command): void {
  const command = program.command('matrix').description('count every design against copy and merge');
  withJobFlags(command, ['', '--out designs.html']).action(compareDesigns);
}
