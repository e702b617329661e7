// Checks well-known tables, and records the findings in lab/check/survey.json, docs/survey.md and the README.
// TABLES=boost,go measures only those, and keeps the other rows.
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, type } from 'node:os';
import { tsImport } from 'tsx/esm/api';
import { withTables } from './survey/programs.js';
import { TABLES } from './survey/tables.js';

const DATA = new URL('../lab/check/survey.json', import.meta.url);

const recorded = JSON.parse(readFileSync(DATA, 'utf8'));
const measured = new Map(recorded.tables.map((table) => [table.id, table]));

withTables(TABLES, ({ id, version }, check) => {
  const findings = check('--budget', '60');
  const results = findings.map(({ workload, verdict, keys, slowdown, hasDefect, reason }) => {
    if (hasDefect) throw new Error(`${id}: ${reason}`);
    console.log(`${id}, ${workload}: ${verdict}. ${reason}`);
    return [workload, { verdict, keys, slowdown: slowdown && Number(slowdown.toPrecision(3)) }];
  });
  measured.set(id, { version: version(), results: Object.fromEntries(results) });
});

const tables = TABLES.filter(({ id }) => measured.has(id)).map(({ id, name, scheme, advice = '' }) => {
  const { version, results } = measured.get(id);
  return { id, name, version, scheme, advice, results };
});
const machine = `${cpus().length} cores of an ${cpus()[0].model}, ${type()}`.replace(/an (?=[^AEIOU])/, 'a ');
writeFileSync(DATA, `${JSON.stringify({ machine, tables }, null, 2)}\n`);

const { surveyMarkdown, headlineMarkdown } = await tsImport('./survey/markdown.ts', import.meta.url);
const between = /(?<=<!-- survey -->\n).*(?=<!-- end -->)/s;
for (const [path, markdown] of [
  ['../docs/survey.md', surveyMarkdown],
  ['../README.md', headlineMarkdown],
]) {
  const file = new URL(path, import.meta.url);
  writeFileSync(file, readFileSync(file, 'utf8').replace(between, markdown));
}
