// How runs are named and coloured, in charts, tables and the terminal.
import { groups } from 'd3-array';
import type { Tone } from '../report/chart.js';
import { formatLimit } from '../report/format.js';
import { SCHEMES, type SchemeName, spansFamilies } from '../schemes/schemes.js';
import type { ExperimentConfig } from './config.js';
import type { Run } from './run.js';

const SEED_LABELS = {
  global: 'global seed',
  'per-table': 'per-table seeds',
  'per-capacity': 'per-capacity seed',
};

export function designLabel({ design, seed }: ExperimentConfig): string {
  return design === `${seed}-seed` ? SEED_LABELS[seed] : design;
}

function toneOf({ design }: ExperimentConfig): Tone {
  if (design === 'global-seed') return 'bad';
  return design === 'per-table-seed' ? 'good' : 'other';
}

export const tablesOf = (runs: Pick<Run, 'config'>[]): SchemeName[] => [
  ...new Set(runs.map(({ config }) => config.table)),
];

export const describeScheme = ({ table, maxLoad }: Pick<ExperimentConfig, 'table' | 'maxLoad'>): string =>
  `${SCHEMES[table].label}, ${formatLimit(maxLoad)} load limit`;

/** What a title adds where homes come from the high bits. */
export const describeIndex = (configs: Pick<ExperimentConfig, 'index'>[]): string =>
  configs.every(({ index }) => index === 'high') ? ', homes from the high bits' : '';

/** Says what a probe is in each of these schemes. */
export function describeProbes(tables: SchemeName[]): string {
  const units = [...new Set(tables.map((table) => SCHEMES[table].probe))];
  if (units.length === 1) return `A probe looks at ${units[0]}.`;
  const users = (unit: string): string => tables.filter((table) => SCHEMES[table].probe === unit).join(', ');
  return `A probe looks at ${units.map((unit) => `${unit} (${users(unit)})`).join('; ')}.`;
}

/** The runs that share a design and a table: one line of a chart. */
export interface Series<T> {
  label: string;
  tone: Tone;
  /** Set for linear probing where it is drawn over Robin Hood. */
  isDashed: boolean;
  runs: T[];
}

export function toLines<T extends Pick<Run, 'config'>>(runs: T[]): Series<T>[] {
  const tables = tablesOf(runs);
  const labelOf = ({ config }: T): string =>
    designLabel(config) + (tables.length > 1 ? `, ${SCHEMES[config.table].label}` : '');
  return groups(runs, labelOf).map(([label, own]) => ({
    label,
    tone: toneOf(own[0].config),
    isDashed: tables.length > 1 && !spansFamilies(tables) && own[0].config.table === 'linear',
    runs: own,
  }));
}

/** The value of a run's curve after `inserted` keys, between its samples. */
export function valueAt({ samples }: Run, measure: 'ms' | 'probes', inserted: number): number {
  const index = samples.findIndex((sample) => sample.inserted >= inserted);
  if (index <= 0) return samples.at(index)?.[measure] ?? 0;
  const [before, after] = [samples[index - 1], samples[index]];
  const share = (inserted - before.inserted) / (after.inserted - before.inserted);
  return (before[measure] ?? 0) * (1 - share) + (after[measure] ?? 0) * share;
}
