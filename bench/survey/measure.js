// Measures one row. Verdicts come from `check`. The other figures are timed directly, at the size that it found.
import { tsImport } from 'tsx/esm/api';
import { median } from '../measure.js';
import { output, prepare } from './programs.js';
import { Unavailable, versionOf } from './toolchains.js';

const { growthExponent, growthOf } = await tsImport('../../lab/growth-fit.ts', import.meta.url);

/** Seconds for each workload. One that ends in doubt is checked again with the next. */
const BUDGETS = { copy: [25, 75], merge: [25, 75], drain: [7, 70], evict: [7, 70] };
const INSERTS = ['copy', 'merge'];
const TRIALS = 3;
/** From here on, a directly timed slowdown counts as slow. Healthy loops stay near 1. */
const SLOW = 1.5;
/** A hump that does not grow is worth a mention from this slowdown on, and in a run that takes this long. */
const [BOUNDED_HUMP, SHORTEST_HUMP_MS] = [3, 5];
/** The page carries every row's picture, so each is kept coarse. */
const [POINTS, GRID] = [150, 10];

const round = (slowdown) => slowdown && Number(slowdown.toPrecision(3));
const grows = ({ verdict }) => verdict === 'superlinear' || verdict === 'quadratic';
const slowest = (timings) => timings.toSorted((a, b) => b.slowdown - a.slowdown)[0];

/** A slowdown that had not grown when the budget ran out may yet do so. */
const isInDoubt = ({ verdict, limitedByBudget, slowdown }) =>
  verdict === 'inconclusive' || (verdict === 'linear' && limitedByBudget && slowdown >= BOUNDED_HUMP);

function settle({ check }, workload) {
  for (const budget of BUDGETS[workload]) {
    const { fingerprint, findings } = check('--workload', workload, '--budget', `${budget}`);
    const [finding] = findings;
    console.log(`  ${workload}: ${finding?.verdict}. ${finding?.reason}`);
    if (finding && !isInDoubt(finding)) return { ...finding, fingerprint };
  }
  throw new Unavailable(`${workload} stayed in doubt. Try it on an idle machine.`);
}

/** The median time of `request` over that of adding the same keys in random order. */
function timeAgainstLoop({ run }, request, keys, trials = TRIALS) {
  const pair = `${request.replace('bulk-', '')} plain ${keys} ${keys} 1\n${request} iterated ${keys} ${keys} 1\n`;
  const times = output(run, [], pair.repeat(trials))
    .split('\n')
    .map((line) => Number(line.split(' ')[1]));
  const [plain, iterated] = [0, 1].map((arm) => median(times.filter((_, at) => at % 2 === arm)));
  return round(iterated / plain);
}

/** The slowdown that a user sees who runs the program by itself. */
function timeAlone({ run }, { workload, keys }) {
  const [random, iteration] = output(run, [`${keys}`, workload]).match(/[\d.]+(?= ms)/g);
  return round(iteration / random);
}

/** Takes the verdict from the slowdowns at so many keys and at a quarter as many. */
function retime(program, finding, keys) {
  const [before, slowdown] = [keys / 4, keys].map((size) => timeAgainstLoop(program, finding.workload, size));
  const exponent = growthExponent([
    [1, before],
    [4, 4 * slowdown],
  ]);
  return { ...finding, verdict: growthOf(exponent), keys, slowdown };
}

function boundedHump(program, { workload, points }) {
  const worst = slowest(
    points
      .filter(({ ms }) => ms >= SHORTEST_HUMP_MS)
      .map(({ keys, ms, controlMs }) => ({ keys, slowdown: ms / controlMs })),
  );
  if (!(worst?.slowdown >= BOUNDED_HUMP)) return undefined;
  const slowdown = timeAgainstLoop(program, workload, worst.keys);
  if (slowdown < BOUNDED_HUMP) return undefined;
  const { keys } = worst;
  const alone = INSERTS.includes(workload) ? timeAlone(program, { workload, keys }) : undefined;
  return { keys, slowdown, alone, isBounded: true };
}

function resultOf(finding, program, { module }) {
  const { workload, verdict, keys, slowdown, cause } = finding;
  const result = { verdict, keys, slowdown: round(slowdown) };
  if (!grows(finding)) return { ...result, ...(!module && boundedHump(program, finding)) };
  if (INSERTS.includes(workload)) return { ...result, alone: timeAlone(program, finding) };
  return cause === 'decay' || cause === 'rebuild' ? { ...result, decays: true } : result;
}

/** The slower of a copy and a merge by the program's "add all", each at the size of its result. */
const timeAddAll = (program, results) =>
  slowest(
    INSERTS.map((workload) => {
      const { keys } = results[workload];
      return { workload, keys, slowdown: timeAgainstLoop(program, `bulk-${workload}`, keys) };
    }),
  );

function timeBulk(program, results, isSlow) {
  const found = timeAddAll(program, results);
  if (!isSlow || found.slowdown >= SLOW) return found;
  // An operation that reserves too little is slow only at some loads, so a whole doubling is tried.
  const sizes = Array.from({ length: 7 }, (_, step) =>
    Math.round(results.merge.keys * 2 ** (-(step + 1) / 8)),
  );
  const { keys } = slowest(
    sizes.map((keys) => ({ keys, slowdown: timeAgainstLoop(program, 'bulk-merge', keys, 1) })),
  );
  return slowest([
    found,
    { workload: 'merge', keys, slowdown: timeAgainstLoop(program, 'bulk-merge', keys) },
  ]);
}

/** Whether the map is slow where the set is slowest, or passes `check` as the set does. */
function compareMap(map, slow) {
  if (!slow) return { holds: settle(map, 'copy').verdict === 'linear', slowdown: null };
  const slowdown = timeAgainstLoop(map, slow.workload, slow.keys);
  return { holds: slowdown >= SLOW, slowdown };
}

function coarsen({ points, ...rest }) {
  const heightAt = (_, at) => points[Math.floor((at * points.length) / POINTS)];
  return {
    ...rest,
    points: Array.from({ length: POINTS }, heightAt).map((height) => height - (height % GRID)),
  };
}

/** Builds all that a row needs. */
export const prepareRow = (table) => ({
  program: prepare(table),
  map: table.map && prepare(table, 'map'),
  advised: table.advice && prepare(table, 'advice'),
});

/** The measured fields of a `SurveyedTable`. */
export function measureRow(table) {
  const { program, map, advised } = prepareRow(table);
  const findings = Object.keys(BUDGETS).map((workload) => {
    const finding = settle(program, workload);
    return table.slowAt && INSERTS.includes(workload) ? retime(program, finding, table.slowAt) : finding;
  });
  const results = Object.fromEntries(
    findings.map((finding) => [finding.workload, resultOf(finding, program, table)]),
  );
  const slow = slowest(
    INSERTS.map((workload) => ({ workload, ...results[workload] })).filter(
      (result) => grows(result) || result.isBounded,
    ),
  );
  return {
    version: table.version ?? versionOf(table.packages[0]),
    fingerprint: coarsen(findings[0].fingerprint),
    results,
    bulk: table.bulk && !table.module && timeBulk(program, results, !!slow),
    map: map && compareMap(map, slow),
    advice: advised && timeAddAll(advised, results),
  };
}
