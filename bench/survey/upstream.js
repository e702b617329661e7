// Applies the change for a row's maintainers to a copy of its library, and records what it does in lab/survey/upstream.json.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from 'd3-array';
import { edit } from './edit.js';
import { CALLS, callsOf } from './functions/calls.js';
import { buildCalls } from './functions/program.js';
import { findWorstSizes, record, round, sizesAbove, timeAll } from './functions.js';
import { prepare } from './programs.js';
import { CACHE, provide, Unavailable, versionOf } from './toolchains.js';
import { CHANGES } from './upstream/changes.js';

const pathOf = (table, folder) => join(CACHE, 'programs', table.id, folder);

/** The folder is named after the change, so that no program of an earlier one is taken for up to date. */
function applyChange(table) {
  const { code, apply } = CHANGES[table.id];
  const folder = `changed-${createHash('sha256').update(code).digest('hex').slice(0, 8)}`;
  mkdirSync(pathOf(table, folder), { recursive: true });
  return { folder, edits: [], setup: [], ...apply(pathOf(table, folder)) };
}

/** Runs an example in `folder` as it is printed, and returns the keys and milliseconds of each line of its output. */
function runExample({ file, command, code }, folder, { edits = [], setup = [] } = {}) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, file), edit(code, edits));
  const script = [...setup, `${command} 2>&1`].join('\n');
  const { status, stdout } = spawnSync('sh', ['-c', script], { cwd: folder, encoding: 'utf8' });
  if (status !== 0) throw new Unavailable(`${command} failed in ${folder}:\n${stdout}`);
  return [...stdout.matchAll(/^(\d+) keys: (\S+) s$/gm)].map(([, keys, seconds]) => ({
    keys: Number(keys),
    ms: round(1000 * seconds),
  }));
}

function timeExample(table, change) {
  const [before, after] = [{ folder: 'example', setup: [] }, change].map(({ folder, edits, setup }) =>
    runExample(CHANGES[table.id].example, pathOf(table, folder), {
      edits,
      setup: [...provide(table.packages), ...setup],
    }),
  );
  return before.map((line, at) => ({ ...line, changedMs: after[at].ms }));
}

const buildCheck = (table, change) => prepare(table, `${change.folder}/table`, change);

function runCheck(table, change) {
  const { findings } = buildCheck(table, change).check('--workload', 'copy,merge', '--budget', '120');
  return Object.fromEntries(findings.map(({ workload, verdict }) => [workload, verdict]));
}

/** Times each call where functions.json has it. A slow one could have moved to another size, so it is searched again. */
function timeChangedCalls(table, change, program) {
  const [built, calls] = [buildCalls(table, program, change), callsOf(program)];
  const recorded = JSON.parse(readFileSync('lab/survey/functions.json', 'utf8'))[table.id].calls;
  const slow = calls.filter(({ instead }) => instead);
  const worst = findWorstSizes(built, slow, (program.powers ?? CALLS[table.id].powers)[0]);
  const trials = calls.map(({ type, call, workload }) => {
    const { keys } = recorded.find((each) => each.type === type && each.call === call);
    return { code: call, workload, keys };
  });
  const msOf = timeAll(built, trials);
  return calls.map((each, at) => ({
    ...{ type: each.type, call: each.call, keys: trials[at].keys, ms: round(msOf(trials[at])) },
    ...(each.instead && { worstSlowdown: round(worst[slow.indexOf(each)].slowdown) }),
  }));
}

/** The ratio of `totalOf` with the change to that without, for fills in random order at eight sizes. */
function compareFills(table, change, { type, power, rounds }, totalOf) {
  const program = CALLS[table.id].programs.find((each) => each.type === type);
  const trials = sizesAbove(power).map((keys) => ({ workload: 'copy', keys, rounds }));
  const [before, after] = [undefined, change].map((each) =>
    totalOf(buildCalls(table, program, each), trials, program),
  );
  return round(after / before);
}

const totalSlots = ({ contents }, trials, { slots }) =>
  sum(contents(trials.map((trial) => ({ ...trial, code: slots }))).flat());
const totalMs = (built, trials) => sum(trials, timeAll(built, trials));

function measureCost(table, change, cost) {
  const sizes = sizesAbove(cost.power);
  return {
    ...{ type: cost.type, fromKeys: sizes[0], toKeys: sizes.at(-1) },
    memory: compareFills(table, change, cost, totalSlots),
    inserts: compareFills(table, change, cost, totalMs),
  };
}

/** Builds the programs that use a row's changed library, if it has one. */
export function prepareUpstream(table) {
  if (!CHANGES[table.id]) return;
  const change = applyChange(table);
  buildCheck(table, change);
  for (const program of CALLS[table.id].programs) buildCalls(table, program, change);
}

/** Measures and records a row's change, if it has one. The row's functions must have been measured. */
export function measureUpstream(table) {
  if (!CHANGES[table.id]) return;
  const change = applyChange(table);
  record('upstream', table.id, {
    version: versionOf(table.packages[0]),
    example: timeExample(table, change),
    verdicts: runCheck(table, change),
    calls: CALLS[table.id].programs.flatMap((program) => timeChangedCalls(table, change, program)),
    costs: CHANGES[table.id].costs.map((cost) => measureCost(table, change, cost)),
  });
}
