// Measures one row. Every verdict is that of `check`. What it cannot time is timed directly, at the sizes that it found.
import { greatest, median, range } from 'd3-array';
import { output, prepare } from './programs.js';
import { Unavailable, versionOf } from './toolchains.js';

const INSERTS = ['copy', 'merge'];
const BUDGET_SECONDS = 120;
/** The page carries every row's pictures, so each is kept coarse. */
const [DOTS, GRID, PROFILE_POINTS] = [150, 10, 60];

const round = (figure) => figure && Number(figure.toPrecision(3));
const isSlow = ({ verdict }) => verdict !== 'linear';
const slowest = (timings) => greatest(timings, ({ slowdown }) => slowdown);

function settle({ check }, workloads) {
  const report = check('--workload', workloads.join(), '--budget', `${BUDGET_SECONDS}`);
  for (const { workload, verdict, reason } of report.findings)
    console.log(`  ${workload}: ${verdict}. ${reason}`);
  if (report.partial || report.findings.some(({ verdict }) => verdict === 'inconclusive'))
    throw new Unavailable('A verdict stayed in doubt. Try it on an idle machine.');
  return report;
}

/** The nanoseconds of each trial, such as "copy plain", in one run of a program. */
function time({ run }, trials, keys) {
  const lines = output(run, [], trials.map((trial) => `${trial} ${keys} ${keys} 1\n`).join('')).split('\n');
  return lines.map((line, at) => {
    const [size, nanoseconds] = line.split(' ').map(Number);
    if (size !== (trials[at].includes('merge') ? 2 * keys : keys))
      throw new Error(`${run} answered "${line}" to ${trials[at]} of ${keys} keys`);
    return nanoseconds;
  });
}

/** The median time of a workload in iteration order, over that of a loop over the same keys in random order. */
function timeAgainstLoop(program, workload, keys, rounds = 3) {
  const pair = [`${workload.replace('bulk-', '')} plain`, `${workload} iterated`];
  const times = time(program, Array(rounds).fill(pair).flat(), keys);
  const [plain, iterated] = [0, 1].map((arm) => median(times.filter((_, at) => at % 2 === arm)));
  return round(iterated / plain);
}

/** The program's "add all" at its slowest. One that reserves too little is slow only at some loads, so all are tried. */
function timeAddAll(program, results) {
  const timed = (workload, keys, rounds) => ({
    ...{ workload, keys },
    slowdown: timeAgainstLoop(program, `bulk-${workload}`, keys, rounds),
  });
  const worstOf = (workload) => {
    const sizes = range(6).map((step) => Math.round(results[workload].keys * 2 ** (-step / 6)));
    return timed(workload, slowest(sizes.map((keys) => timed(workload, keys, 1))).keys);
  };
  return slowest(INSERTS.map(worstOf));
}

function resultOf({ verdict, keys, slowdown, cause }) {
  const decays = cause === 'decay' || cause === 'rebuild';
  return { verdict, keys, slowdown: round(slowdown), ...(decays && { decays }) };
}

function coarsenFingerprint({ points, ...rest }) {
  const heights = range(DOTS).map((at) => points[Math.floor((at * points.length) / DOTS)]);
  return { ...rest, points: heights.map((height) => height - (height % GRID)) };
}

/** Keeps the last point in each equal part of the keys. */
function coarsenProfile({ workload, profile }) {
  const partOf = ({ inserted }) => Math.ceil((PROFILE_POINTS * inserted) / profile.at(-1).inserted);
  const points = [...new Map(profile.map((point) => [partOf(point), point])).values()];
  return {
    workload,
    inserted: points.map(({ inserted }) => inserted),
    ms: points.map(({ ms }) => round(ms)),
    controlMs: points.map(({ controlMs }) => round(controlMs)),
  };
}

/** Builds all that a row needs. */
export function prepareRow(table) {
  return {
    program: prepare(table),
    map: table.map && prepare(table, 'map', table.map),
    strings: table.strings && prepare(table, 'strings', table.strings),
  };
}

/** The measured fields of a `SurveyedTable`, and its profile. */
export function measureRow(table) {
  const programs = prepareRow(table);
  const { fingerprint, findings } = settle(programs.program, ['all']);
  const results = Object.fromEntries(findings.map((finding) => [finding.workload, resultOf(finding)]));
  const inserts = findings.filter(({ workload }) => INSERTS.includes(workload));
  const shown = inserts.find(isSlow) ?? inserts[0];
  return {
    version: table.version ?? versionOf(table.packages[0]),
    fingerprint: coarsenFingerprint(fingerprint),
    results,
    profile: coarsenProfile(shown),
    bulk: table.bulk && timeAddAll(programs.program, results),
    map: programs.map && {
      holds: settle(programs.map, INSERTS).findings.some(isSlow) === isSlow(shown),
    },
  };
}
