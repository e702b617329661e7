// `npm run survey`: see docs/survey.md.
import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, type } from 'node:os';
import { Command } from 'commander';
import { tsImport } from 'tsx/esm/api';
import { showCure } from './survey/cures.js';
import { measureRow, prepareRow } from './survey/measure.js';
import { chooseTables, forEachAvailable } from './survey/programs.js';
import { TABLES } from './survey/tables.js';

const DATA = 'lab/survey/survey.json';
const MACHINE = `${cpus().length} × ${cpus()[0].model}, ${type()}`;

const command = new Command('npm run survey --')
  .description('Measures rows of the survey, and records them in the data and the docs.')
  .argument('[rows...]', `all, unless some are named: ${TABLES.map(({ id }) => id).join(', ')}`)
  .option('--prepare', 'only install and build, and print the programs’ paths')
  .option('--render', 'only rewrite the docs from the data')
  .parse();
const flags = command.opts();
const chosen = chooseTables(TABLES, command.args);
const rows = new Map(JSON.parse(readFileSync(DATA, 'utf8')).tables.map((row) => [row.id, row]));

/** A row's words come from the list of tables, and its figures from the last measurement. */
function describe({ id, language, name, scheme, bulk, map, cure }) {
  const row = rows.get(id);
  const { version, machine, fingerprint, results, profile } = row;
  return {
    ...{ id, language, name, version, scheme, machine, fingerprint, results, profile },
    bulk: bulk ? { ...row.bulk, name: bulk } : null,
    map: map ? { ...row.map, name: map.name } : null,
    cure: cure && row.cure ? { ...row.cure, ...showCure(cure) } : null,
  };
}

function save() {
  const input = JSON.stringify({ tables: TABLES.filter(({ id }) => rows.has(id)).map(describe) });
  writeFileSync(DATA, execSync(`npx biome format --stdin-file-path=${DATA}`, { input }));
}

const measured = [];
if (flags.render) save();
else if (flags.prepare) {
  forEachAvailable(chosen, (table) => console.log(`${table.id}: ${prepareRow(table).program.run}`));
} else {
  forEachAvailable(chosen, (table) => {
    console.log(`${table.language} ${table.name}`);
    rows.set(table.id, { machine: MACHINE, ...measureRow(table) });
    measured.push(table.id);
    // The whole survey takes long, and a stop should lose only one row.
    save();
  });
}

if (flags.render || measured.length > 0) {
  const { generatedFiles, rowsMarkdown } = await tsImport('./survey/documents.ts', import.meta.url);
  for (const [path, text] of generatedFiles()) writeFileSync(path, text);
  if (measured.length > 0) console.log(`\n${rowsMarkdown(measured)}`);
}
