// Builds a template, as it is or with its top lines changed, and runs `check` on it.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { edit } from './edit.js';
import { CACHE, provide, quote, Unavailable } from './toolchains.js';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const CLI = pathOf('../../dist/cli.js');

/** The source of a program. */
export function sourceOf({ template, edits }) {
  const path = [`../../lab/check/subjects/templates/${template}`, `templates/${template}`]
    .map(pathOf)
    .find(existsSync);
  return edit(readFileSync(path, 'utf8'), edits);
}

/**
 * Follows the commands in the source's opening comment, inside `folder` and after the shell lines of `setup`.
 * Returns the path of a script that starts the program. A program that is up to date is not built again.
 */
export function buildProgram(folder, program, setup = []) {
  const source = program.module ?? sourceOf(program);
  const commands = program.module
    ? [`node ${quote(CLI)} check table.mjs`]
    : source.match(/(?<=^(?:\/\/|#|--)(?: {3}|\t)).+/gm);
  const start = commands.pop().replace('robin-hood-lab check --exec -- ', '');
  const prelude = ['#!/bin/sh', ...setup, `cd ${quote(folder)}`];
  const [file, run] = [join(folder, program.template ?? 'table.mjs'), join(folder, 'run')];
  const script = [...prelude, `exec ${start} "$@"\n`].join('\n');
  const holds = (path, text) => existsSync(path) && readFileSync(path, 'utf8') === text;
  if (holds(file, source) && holds(run, script)) return run;

  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, source);
  const { status, stdout, stderr } = spawnSync('sh', ['-ec', [...prelude, ...commands].join('\n')]);
  if (status !== 0) throw new Unavailable(`${file} does not build:\n${stdout}${stderr}`.trim());
  writeFileSync(run, script, { mode: 0o755 });
  return run;
}

/** What a built program prints. */
export function output(run, words, input) {
  const { status, stdout, stderr } = spawnSync(run, words, { input, encoding: 'utf8' });
  if (status !== 0) throw new Unavailable(`${run} failed:\n${stderr}`);
  return stdout.trim();
}

/**
 * Builds a row's program with the pinned toolchains. A `variant` of it has further edits, or another module,
 * and may need more lines of shell as its `setup`.
 */
export function prepare(table, variant = 'table', { edits = [], module = table.module, setup = [] } = {}) {
  const program = { template: table.template, edits: [...(table.edits ?? []), ...edits], module };
  const folder = join(CACHE, 'programs', table.id, variant);
  const run = buildProgram(folder, program, [...provide(table.packages ?? []), ...setup]);
  /** The JSON of `check` with these flags. */
  const check = (...flags) => {
    const [command, ...words] = module
      ? [run, '--json', ...flags]
      : [process.execPath, CLI, 'check', '--json', ...flags, '--exec', '--', run];
    const { stdout, stderr } = spawnSync(command, words, { encoding: 'utf8' });
    if (!stdout) throw new Unavailable(`The check of ${run} failed:\n${stderr}`);
    return JSON.parse(stdout);
  };
  return { run, check };
}

/** Calls `visit` on each table. One that cannot be built here gets a message, and the others go on. */
export function forEachAvailable(tables, visit) {
  for (const table of tables) {
    try {
      visit(table);
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
      console.error(`${table.id} was not measured, and keeps its row: ${error.message}`);
      process.exitCode = 1;
    }
  }
}

/** For each table that $TABLES names, or for all, `visit` gets a function from flags to findings. */
export function withTables(tables, visit) {
  forEachAvailable(chooseTables(tables, process.env.TABLES?.split(',') ?? []), (table) => {
    const { check } = prepare(table);
    visit(table, (...flags) => check(...flags).findings);
  });
}

/** The tables with these ids, or all if there is none. */
export function chooseTables(tables, ids) {
  const unknown = ids.find((id) => !tables.some((table) => table.id === id));
  if (unknown === undefined) return tables.filter(({ id }) => ids.length === 0 || ids.includes(id));
  console.error(`The rows are ${tables.map(({ id }) => id).join(', ')}; got "${unknown}"`);
  process.exit(2);
}
