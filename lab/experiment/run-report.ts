import { formatAmount, formatCount, formatDuration, formatLimit, formatPercent } from '../report/format.js';
import type { Report, Row } from '../report/report.js';
import { SCHEMES } from '../schemes/schemes.js';
import { designLabel } from './lines.js';
import type { Run } from './run.js';
import { type HumpView, humpChart, humpSketch } from './run-chart.js';

const PRESIZE_LABELS = { none: '', half: ', half-size target', full: ', full-size target' };

export function describeSetup(runs: Run[], keys: string): string {
  const { workload, presize } = runs[0].config;
  const limits = [...new Set(runs.map(({ config }) => formatLimit(config.maxLoad)))];
  const limit = limits.length > 1 ? `load limits of ${limits.join(' and ')}` : `${limits[0]} load limit`;
  return `${workload === 'copy' ? 'Copying' : 'Merging'} ${keys} ${keys === '1' ? 'key' : 'keys'}${PRESIZE_LABELS[presize]}, ${limit}`;
}

export function configColumns({ config }: Run): Row {
  const { keys, table, seed, design, maxLoad, presize, workload } = config;
  return { keys, table, seed, design, maxLoad, presize, workload };
}

/** Ratios within this of 1 are as likely to be noise as a difference. */
const SAME = 1.5;

function compare(run: Run, cure: Run, measure: HumpView['measure']): string {
  const slowdown = measure === 'ms' && run.ms && cure.ms ? run.ms / cure.ms : 0;
  const subject = run.config.design.endsWith('-seed') ? `the ${designLabel(run.config)}` : run.config.design;
  if (run.probes > SAME * cure.probes) {
    return slowdown > SAME
      ? `${subject} was ${formatAmount(slowdown)} times slower than per-table seeds (measured).`
      : `${subject} needs ${formatAmount(run.probes / cure.probes)} times the probes of per-table seeds (counted).`;
  }
  const { design, keys, presize } = run.config;
  // Only the bare bug owes a missing hump to the source's load. Otherwise a remedy took it away.
  const isBare = design === 'global-seed' && presize !== 'full';
  const cause = isBare ? `, with the source ${formatPercent(keys / run.sourceSlots)} full` : '';
  const probes = [run, cure].map((one) => formatAmount(one.probes / one.inserted));
  return `${subject} has no hump to speak of${cause}: its probes per key are ${probes[0]}, against ${probes[1]} with per-table seeds (counted).`;
}

function describeAlone(run: Run): string {
  const label = designLabel(run.config);
  if (run.partial) {
    return `partial: the run with ${label} stopped after ${formatCount(run.inserted)} of ${formatCount(run.config.keys)} keys.`;
  }
  const time = run.ms === null ? '' : `, and the inserts took ${formatDuration(run.ms)} (measured)`;
  return `with ${label}, a key cost ${formatAmount(run.probes / run.inserted)} probes (counted)${time}.`;
}

/** A sentence for each run, or for each pair of a run and its cure. */
export function summarizeRuns(runs: Run[], measure: HumpView['measure'] = 'ms'): string {
  const hasBothTables = runs.some(({ config }) => config.table !== runs[0].config.table);
  const sentences = runs.flatMap((run) => {
    const peers = runs.filter(({ config, partial }) => config.table === run.config.table && !partial);
    const cure = peers.find(({ config }) => config.seed === 'per-table');
    if (run === cure && peers.length > 1) return [];
    const sentence = cure && run !== cure && !run.partial ? compare(run, cure, measure) : describeAlone(run);
    const whole = hasBothTables ? `${SCHEMES[run.config.table].label}: ${sentence}` : sentence;
    return whole[0].toUpperCase() + whole.slice(1);
  });
  return sentences.join('\n');
}

export function runReport(runs: Run[], view?: HumpView): Report {
  const { config } = runs[0];
  return {
    title: describeSetup(runs, formatCount(config.keys)),
    summary: summarizeRuns(runs, view?.measure),
    table: runs.map((run) => ({
      Table: SCHEMES[run.config.table].label,
      Design: designLabel(run.config) + (run.partial ? ' (partial)' : ''),
      ...(run.ms !== null && { 'Measured time': formatDuration(run.ms) }),
      'Counted probes': formatCount(run.probes),
      'Predicted probes': run.predictedProbes === null ? '–' : formatCount(run.predictedProbes),
    })),
    chart: humpChart(
      runs,
      view ?? { measure: config.count ? 'probes' : 'ms', scale: 'linear', formula: config.count },
    ),
    rows: runs.flatMap((run) =>
      run.samples.map((sample) => ({ ...configColumns(run), partial: run.partial, ...sample })),
    ),
    sketch: humpSketch(runs),
  };
}
