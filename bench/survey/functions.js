// Measures the standard functions of a row, and records them in lab/survey/functions.json.
import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { greatest, median, range } from 'd3-array';
import { tsImport } from 'tsx/esm/api';
import { CALLS, callsOf } from './functions/calls.js';
import { buildCalls } from './functions/program.js';

/** Eight sizes between 2^`power` and twice that. The first lies 3% above the start, where Julia's narrow peak is. */
export const sizesAbove = (power) => range(8).map((step) => Math.round(2 ** (power + (step + 1 / 3) / 8)));

const [WARM_UP_KEYS, COMPARED_KEYS, ROUNDS] = [10_000, 10_000, 3];

export const round = (figure) => Number(figure.toPrecision(3));

/** Puts `value` in lab/survey/`name`.json as the entry of a row. */
export function record(name, id, value) {
  const path = `lab/survey/${name}.json`;
  const input = JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), [id]: value });
  writeFileSync(path, execSync(`node_modules/.bin/biome format --stdin-file-path=${path}`, { input }));
}

/**
 * Times each trial `rounds` times, smallest first, after a small run that lets Julia and Java compile its code.
 * Returns a function from a trial to its median milliseconds.
 */
export function timeAll({ time }, trials) {
  const idOf = ({ code, workload, keys }) => `${workload} ${keys} ${code}`;
  const distinct = (list) => [...new Map(list.map((trial) => [idOf(trial), trial])).values()];
  const warmUps = distinct(trials.map((trial) => ({ ...trial, keys: WARM_UP_KEYS })));
  const timed = distinct(trials).toSorted((a, b) => a.keys - b.keys);
  const runs = [...warmUps, ...timed.flatMap((trial) => Array(trial.rounds ?? ROUNDS).fill(trial))];
  const times = time(runs);
  return (trial) => median(times.filter((_, at) => at >= warmUps.length && idOf(runs[at]) === idOf(trial)));
}

/** For each call, the one of `sizesAbove(power)` at which its slowdown is greatest, and that slowdown. */
export function findWorstSizes(built, calls, power, callRounds = ROUNDS) {
  const sizes = sizesAbove(power);
  const msOf = timeAll(
    built,
    calls.flatMap(({ call, workload }) =>
      sizes.flatMap((keys) => [
        { code: call, workload, keys, rounds: callRounds },
        { workload, keys },
      ]),
    ),
  );
  return calls.map(({ call, workload }) =>
    greatest(
      sizes.map((keys) => ({
        keys,
        slowdown: msOf({ code: call, workload, keys }) / msOf({ workload, keys }),
      })),
      ({ slowdown }) => slowdown,
    ),
  );
}

/** Throws unless each replacement gives the contents of its call. */
export function compareContents({ contents }, calls) {
  const slow = calls.filter(({ instead }) => instead);
  if (slow.length === 0) return;
  const trialOf = (code) => ({ code, workload: 'merge', keys: COMPARED_KEYS });
  const results = contents(slow.flatMap(({ call, instead }) => [call, instead].map(trialOf)));
  slow.forEach(({ call, instead }, at) => {
    const [expected, actual] = results.slice(2 * at);
    if (expected.length < COMPARED_KEYS / 2 || !isDeepStrictEqual(actual, expected))
      throw new Error(`${instead} does not give the contents of ${call}`);
  });
}

/** A `TimedFunction` or a `SlowFunction` for each call of one type. */
export function measureCalls(table, program) {
  const [built, calls] = [buildCalls(table, program), callsOf(program)];
  const [searchedPower, timedPower] = program.powers ?? CALLS[table.id].powers;
  compareContents(built, calls);
  // The harmful sizes return each time the table doubles, so small tables show where to look in large ones.
  const trials = findWorstSizes(built, calls, searchedPower, 1).map((worst, at) => {
    const { call, instead, workload } = calls[at];
    const control = { workload, keys: worst.keys * 2 ** (timedPower - searchedPower) };
    return {
      controlMs: control,
      // A slow call takes up to seconds, which is far above the noise.
      ms: { ...control, code: call, rounds: instead ? 1 : ROUNDS },
      ...(instead && { insteadMs: { ...control, code: instead } }),
    };
  });
  const msOf = timeAll(built, trials.flatMap(Object.values));
  return calls.map(({ type, call, instead }, at) => ({
    ...{ type, call, instead, keys: trials[at].ms.keys },
    ...Object.fromEntries(Object.entries(trials[at]).map(([field, trial]) => [field, round(msOf(trial))])),
  }));
}

/** Builds the programs of a row's functions, if it has any. */
export function prepareFunctions(table) {
  for (const program of CALLS[table.id]?.programs ?? []) buildCalls(table, program);
}

/** Measures and records the functions of a row, if it has any. */
export function measureFunctions(table) {
  if (!CALLS[table.id]) return;
  const { operands, programs } = CALLS[table.id];
  record('functions', table.id, {
    operands,
    calls: programs.flatMap((program) => measureCalls(table, program)),
  });
}

/** Rewrites the docs of the functions and of the changes to libraries from their data. */
export async function renderFunctions() {
  const { functionsFiles } = await tsImport('./functions-documents.ts', import.meta.url);
  for (const [path, text] of functionsFiles()) writeFileSync(path, text);
}
