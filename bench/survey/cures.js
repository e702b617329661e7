// Verifies and times the cures, and records them in lab/survey/cures.json and docs/cures.md.
//
// Each language has a trial program in cures/, which includes a row's cures unchanged. Started with `verify`, it
// compares cured tables with plain ones. Otherwise it reads requests, one a line:
//
//   TABLE HELD KEYS PARTS ARM...
//
// TABLE is `integers` (a set) or `strings` (a map), with `seeded-` in front for the seeded cure. For each ARM, the
// program adds KEYS keys from PARTS tables to one that has HELD others, and answers with the nanoseconds. `loop`
// iterates those tables, `cure` calls the cure, and `control` adds the same keys from a shuffled list. Rust also has
// the arm `lookups`, and `default-` for its default hasher.
import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { max, median } from 'd3-array';
import { tsImport } from 'tsx/esm/api';
import { buildTrial, describeCures, isSeeded, languageOf } from './cures/build.js';
import { CURED_ROWS } from './cures/rows.js';
import { CACHE, provide, Unavailable } from './toolchains.js';

const DATA = 'lab/survey/cures.json';
/** Sizes between one power of two and the next, as multiples of the first. The harmful sizes of most tables include the first two. */
const SIZES = [1.05, 1.25, 1.8];
const [SMALL_MERGES, SMALL_KEYS] = [2000, 100];
const LOOKUP_KEYS = 1000;
const ROUNDS = 3;

const round = (figure) => Number(figure.toPrecision(3));

/** Builds the programs of a row's cures, if it has any. */
export function prepareCures(id) {
  const row = CURED_ROWS[id];
  if (!row) return undefined;
  const options = { setup: provide(row.packages) };
  const build = (mode) => buildTrial(join(CACHE, 'cures', id, mode), row, mode, options);
  return { verify: build('verify'), time: build('time') };
}

/** Runs all `requests` in one process, and gives for each the median time of each of its arms. */
function timeAll(program, requests) {
  const lines = program(requests.map(({ words, arms }) => [...words, ...arms].join(' '))).split('\n');
  return requests.map(({ arms }, at) => {
    const times = lines[at].trim().split(' ').map(Number);
    return Object.fromEntries(arms.map((arm) => [arm, median(times.filter((_, i) => arms[i] === arm))]));
  });
}

const repeated = (...arms) => Array(ROUNDS).fill(arms).flat();

/** The slowdowns of `arm`. The uncured loop can take seconds, so it is timed once. */
function timeMerges(program, table, arm, power) {
  const arms = [...repeated('control', arm), ...(arm === 'cure' ? ['loop'] : [])];
  const sizes = SIZES.map((size) => Math.round(size * 2 ** power));
  const small = {
    words: [table, 0, SMALL_MERGES * SMALL_KEYS, SMALL_MERGES],
    arms: repeated('control', arm),
  };
  const warmUp = { words: [table, 1000, 20_000, 20], arms };
  const [, smallMerges, ...merges] = timeAll(program, [
    warmUp,
    small,
    { words: [table, 0, sizes[1], 1], arms },
    ...sizes.map((keys) => ({ words: [table, keys, keys, 1], arms })),
  ]);
  const worst = (name) => round(max(merges, (times) => times[name] / times.control));
  return {
    keys: sizes.at(-1),
    ...(arm === 'cure' && { uncured: worst('loop') }),
    merge: worst(arm),
    smallMerges: round(smallMerges[arm] / smallMerges.control),
  };
}

/** The time of `arm` with the seed, over its time with each other hasher. */
function timeSeed(program, type, arm, keys, others) {
  const request = (prefix) => ({ words: [prefix + type, 0, keys, 1], arms: [arm, arm, arm] });
  const prefixes = ['seeded-', ...others];
  const times = timeAll(program, repeated(...prefixes).map(request)).map((time) => time[arm]);
  const [seeded, ...rest] = prefixes.map((_, at) =>
    median(times.filter((_, i) => i % prefixes.length === at)),
  );
  return rest.map((time) => round(seeded / time));
}

/** The `CureCosts` of lab/survey/cures.ts. */
function timeCure(program, cure, type, power) {
  if (!isSeeded(cure)) return timeMerges(program, type, 'cure', power);
  const costs = timeMerges(program, `seeded-${type}`, 'loop', power);
  const [inserts] = timeSeed(program, type, 'control', 2 ** (power - 1), ['']);
  if (languageOf(cure) !== 'rust') return { ...costs, inserts };
  const [unseeded, sipHash] = timeSeed(program, type, 'lookups', LOOKUP_KEYS, ['', 'default-']);
  return { ...costs, inserts, lookups: { unseeded, sipHash } };
}

function save(measured = {}) {
  const known = { ...JSON.parse(readFileSync(DATA, 'utf8')).rows, ...measured };
  const rows = Object.fromEntries(Object.keys(CURED_ROWS).map((id) => [id, known[id]]));
  const input = JSON.stringify({ cures: describeCures(), rows });
  writeFileSync(DATA, execSync(`node_modules/.bin/biome format --stdin-file-path=${DATA}`, { input }));
}

/** Verifies, times and records a row's cures, if it has any. */
export function measureCures(id) {
  const programs = prepareCures(id);
  if (!programs) return;
  if (programs.verify() !== 'verified') throw new Unavailable(`The cures of ${id} were not verified.`);
  const { cures, power = 17 } = CURED_ROWS[id];
  const measure = (cure) => ({
    cure,
    integers: timeCure(programs.time, cure, 'integers', power),
    // Strings take several times as long.
    strings: timeCure(programs.time, cure, 'strings', power - 1),
  });
  save({ [id]: cures.map(measure) });
}

/** Rewrites the cures' text in the data, and the manual from the data. */
export async function renderCures() {
  save();
  const { curesDocument } = await tsImport('./cures/document.ts', import.meta.url);
  writeFileSync(...curesDocument());
}
