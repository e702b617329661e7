import { greatest, group } from 'd3-array';
import { growthOf } from '../growth-fit.js';
import { type Picture, splitTable } from '../report/blocks.js';
import {
  capitalize,
  formatAmount,
  formatCount,
  formatCounted,
  formatDuration,
  formatLimit,
  formatList,
  formatPercent,
} from '../report/format.js';
import type { CsvRow, Report } from '../report/report.js';
import { SCHEMES, spansFamilies } from '../schemes/schemes.js';
import { DEFAULT_CONFIG } from './config.js';
import { describeIndex, describeProbes, designLabel, tablesOf } from './lines.js';
import { describeMildSize } from './mild-size.js';
import type { Run } from './run.js';
import { type HumpView, humpChart, humpSketch } from './run-chart.js';
import { growthSketch, slopeOfRun, slopesChart } from './slopes-chart.js';

const PRESIZE_LABELS = { none: '', half: ', half-size target', full: ', full-size target' };

export function describeSetup(runs: Pick<Run, 'config'>[], keys: string): string {
  const { workload, presize, table } = runs[0].config;
  const tables = tablesOf(runs);
  const limits = [...new Set(runs.map(({ config }) => formatLimit(config.maxLoad)))];
  const limit = limits.length > 1 ? `load limits of ${formatList(limits)}` : `${limits[0]} load limit`;
  const scheme = tables.length === 1 && table !== DEFAULT_CONFIG.table ? `, ${SCHEMES[table].label}` : '';
  // The target of a merge has as many slots as the source already.
  const start = workload === 'merge' && presize === 'half' ? '' : PRESIZE_LABELS[presize];
  return `${workload === 'copy' ? 'Copying' : 'Merging'} ${keys} ${keys === '1' ? 'key' : 'keys'}${scheme}${start}, ${limit}${describeIndex(runs.map(({ config }) => config))}`;
}

export function configColumns({ config }: Run): CsvRow {
  const { keys, table, seed, design, maxLoad, presize, workload } = config;
  return { keys, table, seed, design, maxLoad, presize, workload };
}

/** Ratios within this of 1 are as likely to be noise as a difference. */
export const SAME = 1.5;

const subjectOf = ({ config }: Run): string =>
  designLabel(config) === config.design ? config.design : `the ${designLabel(config)}`;

function compare(run: Run, cure: Run, measure: HumpView['measure']): string {
  const slowdown = measure === 'ms' && run.ms && cure.ms ? run.ms / cure.ms : 0;
  const subject = subjectOf(run);
  const rounds = Math.min(run.roundsMs.length, cure.roundsMs.length);
  if (run.probes > SAME * cure.probes) {
    return slowdown > SAME
      ? `${subject} was ${formatAmount(slowdown)} times slower than per-table seeds (measured${rounds > 1 ? ` over ${rounds} rounds` : ''}).`
      : `${subject} needs ${formatAmount(run.probes / cure.probes)} times the probes of per-table seeds (counted)${slowdown > 0 ? ', too few to show clearly in the time' : ''}.`;
  }
  const { design, index, keys, presize, table } = run.config;
  // Where a table has the bug, only the source's load can explain a missing hump.
  const hasBug =
    design === 'global-seed' && index !== 'high' && presize !== 'full' && SCHEMES[table].formula?.spills;
  const cause = hasBug ? `, with the source ${formatPercent(keys / run.sourceSlots)} full` : '';
  const probes = [run, cure].map((one) => formatAmount(one.probes / one.inserted));
  return `${subject} makes little difference${cause}: its probes per key are ${probes[0]}, against ${probes[1]} with per-table seeds (counted).`;
}

function describeAlone(run: Run): string {
  const label = designLabel(run.config);
  if (run.partial) {
    return `partial: the run with ${label} stopped after ${formatCount(run.inserted)} of ${formatCount(run.config.keys)} keys.`;
  }
  const time = run.ms === null ? '' : `, and the inserts took ${formatDuration(run.ms)} (measured)`;
  const unit = run.probes === run.inserted ? 'probe' : 'probes';
  return `with ${label}, a key cost ${formatAmount(run.probes / run.inserted)} ${unit} (counted)${time}.`;
}

/** A sentence for each run, or for each pair of a run and its cure. */
export function summarizeRuns(runs: Run[], measure: HumpView['measure'] = 'ms'): string {
  const namesTables = tablesOf(runs).length > 1;
  const sentences = runs.flatMap((run) => {
    const peers = runs.filter(({ config, partial }) => config.table === run.config.table && !partial);
    const cure = peers.find(({ config }) => config.seed === 'per-table');
    if (run === cure && peers.length > 1) return [];
    const sentence = cure && run !== cure && !run.partial ? compare(run, cure, measure) : describeAlone(run);
    return capitalize(namesTables ? `${SCHEMES[run.config.table].label}: ${sentence}` : sentence);
  });
  return sentences.join('\n');
}

const GROWTH_WORDS = {
  quadratic: 'quadratic, about n²',
  superlinear: 'superlinear, between n and n²',
  linear: 'linear',
};

/** A sentence for each kind of growth that a design showed. */
function summarizeGrowth(runs: Run[]): string[] {
  return [...new Set(runs.map(({ config }) => config.design))].flatMap((design) =>
    Object.entries(GROWTH_WORDS).flatMap(([growth, words]) => {
      const alike = runs.filter(
        ({ config, exponent }) => config.design === design && exponent && growthOf(exponent) === growth,
      );
      const names = alike.map(
        ({ config, exponent }) => `${SCHEMES[config.table].label} (n^${exponent?.toFixed(2)})`,
      );
      return alike.length === 0
        ? []
        : `With ${subjectOf(alike[0])}, growth is ${words}: ${formatList(names)}.`;
    }),
  );
}

/** Times differ too much between schemes to share an axis, so their report leads with how the probes grow. */
function compareSchemes(runs: Run[]): Picture {
  const [{ config }] = runs;
  const leading = runs.filter((run) => run.config.design === config.design);
  const uncured = runs.filter((run) => run.config.seed !== 'per-table');
  const growth = summarizeGrowth(uncured.length > 0 ? uncured : runs);
  const method = 'Each exponent compares the counted probes with those for a quarter of the keys.\n';
  return {
    summary: [...growth, ...(growth.length > 0 ? [method] : []), summarizeRuns(runs)].join('\n'),
    chart: slopesChart(leading.map(slopeOfRun), `Keys inserted, with ${subjectOf(runs[0])}`),
    sketch: growthSketch(leading),
  };
}

function describeTime({ ms, msLow, msHigh }: Run): Record<string, string> {
  if (ms === null) return {};
  const spread = msLow === undefined || !ms ? '' : ` ±${formatPercent(((msHigh ?? ms) - msLow) / ms / 2)}`;
  return { 'Measured time': formatDuration(ms) + spread };
}

function pictureOfSize(runs: Run[], view?: HumpView): Picture {
  const { count } = runs[0].config;
  const picture = spansFamilies(tablesOf(runs))
    ? compareSchemes(runs)
    : {
        summary: summarizeRuns(runs, view?.measure),
        chart: humpChart(runs, view ?? { measure: count ? 'probes' : 'ms', scale: 'linear', formula: count }),
        sketch: humpSketch(runs),
      };
  return {
    ...picture,
    summary: [picture.summary, runs.map(describeMildSize).find(Boolean)].filter(Boolean).join('\n'),
  };
}

export function runReport(runs: Run[], view?: HumpView): Report {
  const tables = tablesOf(runs);
  const hasLimits = spansFamilies(tables);
  const bySize = group(runs, ({ config }) => config.keys);
  const sizes = [...bySize.keys()];
  const pictures = [...bySize.values()].map((ofSize) => pictureOfSize(ofSize, view));
  const costliest = (greatest(runs, ({ probes }) => probes) as Run).config.keys;
  const summaries =
    sizes.length === 1
      ? [pictures[0].summary]
      : [
          ...sizes.map((keys, at) => `At ${formatCounted(keys, 'key')}:\n${pictures[at].summary}\n`),
          `The chart is for ${formatCounted(costliest, 'key')}.`,
        ];
  const splitsBySize = sizes.length > 1 && tables.length > 1;
  const table = runs.map((run) => ({
    ...(sizes.length > 1 && {
      Keys: splitsBySize ? formatCounted(run.config.keys, 'key') : formatCount(run.config.keys),
    }),
    Table: hasLimits ? run.config.table : SCHEMES[run.config.table].label,
    ...(hasLimits && { Limit: formatLimit(run.config.maxLoad) }),
    Design: designLabel(run.config) + (run.partial ? ' (partial)' : ''),
    ...describeTime(run),
    'Counted probes': formatCount(run.probes),
    'Predicted probes': run.predictedProbes === null ? '–' : formatCount(run.predictedProbes),
  }));
  return {
    title: describeSetup(runs, formatList(sizes.map(formatCount))),
    blocks: [
      { ...pictures[sizes.indexOf(costliest)], summary: summaries.join('\n') },
      ...(splitsBySize ? splitTable(table, 'Keys') : [{ table }]),
      { text: describeProbes(tables) },
    ],
    rows: runs.flatMap((run) =>
      run.samples.map((sample) => ({
        ...configColumns(run),
        partial: run.partial,
        ...sample,
        index: run.config.index ?? 'low',
      })),
    ),
  };
}
