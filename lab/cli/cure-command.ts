import type { Command } from 'commander';
import { type Cure, curesOf } from '../survey/cures.js';
import { SURVEY } from '../survey/survey.js';
import { CommandError } from './exit.js';
import { print, wrap } from './terminal.js';
import { textBlocks } from './text-blocks.js';

const COMMENT_WIDTH = 77;

const cured = () => SURVEY.tables.filter(({ id }) => curesOf(id).length > 0);

/** The words are comments, so that the whole output can be pasted or saved as a source file. */
function asSource({ title, text, language, code, costs }: Cure): string {
  const mark = ['julia', 'nim'].includes(language) ? '#' : '//';
  return `${wrap(`${title}. ${text}\n${costs}`, COMMENT_WIDTH).replace(/^/gm, `${mark} `)}\n\n${code}`;
}

function listCures(): void {
  const rows = cured().map(({ id, language, name }) => ({ Row: id, Language: language, Table: name }));
  const hint =
    'Print a table’s cure with `robin-hood-lab cure ROW`. For any other table, list the source’s keys, shuffle them, and then add them.';
  print(`${textBlocks([{ table: rows }, { text: hint }])}\n`);
}

function printCures(row: string): void {
  const table = SURVEY.tables.find(({ id }) => id === row.toLowerCase());
  const cures = curesOf(row.toLowerCase());
  if (cures.length > 0) {
    print(cures.map(asSource).join('\n'));
    return;
  }
  const cause = table
    ? `${table.language} ${table.name} does not have the bug, so it has no cure`
    : `the survey has no row ${JSON.stringify(row)}`;
  const ids = cured().map(({ id }) => id);
  throw new CommandError(`${cause}. The rows with a cure are ${ids.join(', ')}`);
}

export function addCureCommand(program: Command): void {
  program
    .command('cure')
    .description('print code that cures a well-known table, ready to paste')
    .argument('[ROW]', 'the table’s row in the survey; without it, the rows are listed')
    .addHelpText('after', '\nExamples:\n  robin-hood-lab cure\n  robin-hood-lab cure nim > cure.nim')
    .action((row?: string) => (row === undefined ? listCures() : printCures(row)));
}
