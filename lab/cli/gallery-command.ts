import type { Command } from 'commander';
import { mustBe } from '../../src/errors.js';
import { CASE_NAMES, gallery } from '../gallery/gallery.js';
import { galleryReport } from '../gallery/gallery-report.js';
import { CommandError } from './exit.js';
import { type JobFlags, runJob, withJobFlags } from './job.js';

async function showGallery(name: string | undefined, flags: JobFlags): Promise<void> {
  if (name !== undefined && !CASE_NAMES.includes(name)) {
    throw new CommandError(mustBe('NAME', `one of ${CASE_NAMES.join(', ')}`, name));
  }
  const task = () => gallery(name === undefined ? CASE_NAMES : [name]);
  await runJob(flags, { list: 'cases', task, soFar: ({ cases }) => cases, report: galleryReport });
}

export function addGalleryCommand(program: Command): void {
  const command = program
    .command('gallery')
    .description('count the work of nine other accidental quadratics and their fixes')
    .argument('[NAME]', `one case, with its story: ${CASE_NAMES.join(', ')}`);
  withJobFlags(command, ['', 'ruby-reject', '--out gallery.svg']).action(showGallery);
}
