// Measures one row. Every verdict and every figure is that of `check`.
import { greatest, range } from 'd3-array';
import { prepare } from './programs.js';
import { Unavailable, versionOf } from './toolchains.js';

const INSERTS = ['copy', 'merge'];
/** Four workloads share this, where by default two share 40 seconds. */
const BUDGET_SECONDS = 80;
/** The page carries every row's pictures, so each is kept coarse. */
const [DOTS, GRID, PROFILE_POINTS] = [150, 10, 60];

const round = (figure) => figure && Number(figure.toPrecision(3));
const isSlow = ({ verdict }) => verdict !== 'linear';
const peakOf = ({ sweep }) => Math.max(...sweep.map(({ ms, controlMs }) => ms / controlMs));

/** Throws unless every verdict is conclusive. */
function runCheck(label, { check }, ...flags) {
  const began = performance.now();
  const report = check(...flags);
  const verdicts = report.findings.map(({ workload, verdict }) => `${workload} ${verdict}`);
  console.log(`  ${label}: ${verdicts.join(', ')} (${((performance.now() - began) / 1000).toFixed(1)} s)`);
  const doubt = report.findings.find(({ verdict }) => verdict === 'inconclusive');
  if (report.partial || doubt)
    throw new Unavailable(`A verdict was inconclusive. Try it on an idle machine. ${doubt?.reason ?? ''}`);
  return report;
}

/** The finding of a merge, unless only a copy is slow. */
function checkInserts(label, program) {
  const findingOf = (workload) => runCheck(label, program, '--workload', workload).findings[0];
  const merge = findingOf('merge');
  return isSlow(merge) ? merge : ([findingOf('copy')].find(isSlow) ?? merge);
}

function bulkOf(findings) {
  const { workload, bulkPoints, bulkSlowdown } = greatest(findings, (finding) => finding.bulkSlowdown ?? 0);
  if (bulkSlowdown === null) throw new Unavailable('The check did not time the bulk operation.');
  return { workload, keys: bulkPoints.at(-1).keys, slowdown: round(bulkSlowdown) };
}

/** The sweep with the highest peak. */
function sweepOf(findings) {
  const { workload, sweep } = greatest(findings, peakOf);
  if (sweep.length === 0) throw new Unavailable('The check had no time for a sweep.');
  return { workload, keys: sweep.map(({ keys }) => keys), ...timeColumns(sweep) };
}

const timeColumns = (points) => ({
  ms: points.map(({ ms }) => round(ms)),
  controlMs: points.map(({ controlMs }) => round(controlMs)),
});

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
  return { workload, inserted: points.map(({ inserted }) => inserted), ...timeColumns(points) };
}

/** Builds all that a row needs. */
export function prepareRow(table) {
  return {
    program: prepare(table),
    map: table.map && prepare(table, 'map', table.map),
    strings: table.strings && prepare(table, 'strings', table.strings),
  };
}

/** The measured fields of a `SurveyedTable`, and the data of its charts as `profile`. */
export function measureRow(table) {
  const { program, map, strings } = prepareRow(table);
  const flags = ['--workload', 'all', '--budget', `${BUDGET_SECONDS}`];
  const { fingerprint, findings } = runCheck('table', program, ...flags);
  const inserts = findings.filter(({ workload }) => INSERTS.includes(workload));
  const slow = inserts.filter(isSlow);
  const withStrings = strings && checkInserts('strings', strings);
  return {
    version: table.version ?? versionOf(table.packages[0]),
    fingerprint: coarsenFingerprint(fingerprint),
    results: Object.fromEntries(findings.map((finding) => [finding.workload, resultOf(finding)])),
    profile: { ...coarsenProfile(slow[0] ?? inserts[0]), sweep: slow.length > 0 ? sweepOf(slow) : null },
    bulk: table.bulk && bulkOf(inserts),
    map: map && { holds: isSlow(checkInserts('map', map)) === slow.length > 0 },
    strings: withStrings && { workload: withStrings.workload, ...resultOf(withStrings) },
  };
}
