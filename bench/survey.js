// `npm run survey`: see docs/survey.md.
import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, type } from 'node:os';
import { Command, Option } from 'commander';
import { tsImport } from 'tsx/esm/api';
import { measureCures, prepareCures, renderCures } from './survey/cures.js';
import { measureFunctions, prepareFunctions, renderFunctions } from './survey/functions.js';
import { measureRow, prepareRow } from './survey/measure.js';
import { chooseTables, forEachAvailable } from './survey/programs.js';
import { TABLES } from './survey/tables.js';
import { measureUpstream, prepareUpstream } from './survey/upstream.js';

const MACHINE = `${cpus().length} × ${cpus()[0].model}, ${type()}`;

/** What the survey builds and measures for a row. Each part saves its own data, and skips a row that lacks it. */
const PARTS = {
  table: {
    prepare: (table) => console.log(`${table.id}: ${prepareRow(table).program.run}`),
    measure: recordRow,
  },
  cures: { prepare: ({ id }) => prepareCures(id), measure: ({ id }) => measureCures(id) },
  functions: { prepare: prepareFunctions, measure: measureFunctions },
  upstream: { prepare: prepareUpstream, measure: measureUpstream },
};

const command = new Command('npm run survey --')
  .description('Measures rows of the survey, and records them in the data and the docs.')
  .argument('[rows...]', `all, unless some are named: ${TABLES.map(({ id }) => id).join(', ')}`)
  .addOption(new Option('--only <part>', 'measure only one part of each row').choices(Object.keys(PARTS)))
  .option('--prepare', 'only install and build, and print the programs’ paths')
  .option('--render', 'only rewrite the docs from the data')
  .parse();
const flags = command.opts();
const chosen = chooseTables(TABLES, command.args);
const pathOf = (name) => `lab/survey/${name}.json`;
const read = (name) => JSON.parse(readFileSync(pathOf(name), 'utf8'));
const rows = new Map(read('survey').tables.map((row) => [row.id, row]));
const profiles = read('profiles');

/** A row's words come from the list of tables, and its figures from the last measurement. */
function describe({ id, language, name, scheme, bulk, map, strings }) {
  const row = rows.get(id);
  const { version, machine, fingerprint, results } = row;
  return {
    ...{ id, language, name, version, scheme, machine, fingerprint, results },
    bulk: bulk ? { ...row.bulk, name: bulk } : null,
    map: map ? { ...row.map, name: map.name } : null,
    strings: strings && row.strings ? { ...row.strings, name: strings.name } : null,
  };
}

const withGrowth = ({ sweep, ...profile }, growth) => ({ ...profile, sweep: sweep && { ...sweep, growth } });

function save() {
  const tables = TABLES.filter(({ id }) => rows.has(id));
  const files = {
    survey: { tables: tables.map(describe) },
    profiles: Object.fromEntries(tables.map(({ id, growth = 2 }) => [id, withGrowth(profiles[id], growth)])),
  };
  for (const [name, data] of Object.entries(files)) {
    const input = JSON.stringify(data);
    writeFileSync(
      pathOf(name),
      execSync(`node_modules/.bin/biome format --stdin-file-path=${pathOf(name)}`, { input }),
    );
  }
}

function recordRow(table) {
  const { profile, ...row } = measureRow(table);
  rows.set(table.id, { machine: MACHINE, ...row });
  profiles[table.id] = profile;
  // The whole survey takes long, and a stop should lose only one row.
  save();
}

const parts = flags.only ? [PARTS[flags.only]] : Object.values(PARTS);
const measured = [];
if (flags.render) save();
else if (flags.prepare) {
  forEachAvailable(chosen, (table) => {
    for (const { prepare } of parts) prepare(table);
  });
} else {
  forEachAvailable(chosen, (table) => {
    console.log(`${table.language} ${table.name}`);
    for (const { measure } of parts) {
      measure(table);
      if (!measured.includes(table.id)) measured.push(table.id);
    }
  });
}

if (flags.render || measured.length > 0) {
  const { generatedFiles, rowsMarkdown } = await tsImport('./survey/documents.ts', import.meta.url);
  for (const [path, text] of generatedFiles()) writeFileSync(path, text);
  await renderCures();
  await renderFunctions();
  if (measured.length > 0 && parts.includes(PARTS.table)) console.log(`\n${rowsMarkdown(measured)}`);
  console.log('Updated the figures in lab/survey, the README and docs. `git diff` shows what changed.');
}
