import { InputError, readChoice, readCount, readMaxLoad, rejectUnknown } from '../input.js';
import { keyLimit, type MaxLoad, mostSlots } from '../schemes/scheme.js';
import { SCHEME_NAMES, SCHEMES, type SchemeName } from '../schemes/schemes.js';
import {
  DESIGN_NAMES,
  DESIGNS,
  type DesignName,
  INDEXES,
  type Index,
  missingTrait,
  SEEDS,
  type SeedPolicy,
  WORKLOADS,
  type Workload,
} from './designs.js';
import { DEFAULT_SIP_KEY } from './sip-hash.js';

export const PRESIZES = ['none', 'half', 'full'] as const;
const MAX_ROUNDS = 100;
export const MAX_KEYS = 100_000_000;

/** One experiment: fill a source with the keys 1 to `keys`, then iterate it into a target. */
export interface ExperimentConfig {
  keys: number;
  table: SchemeName;
  seed: SeedPolicy;
  /** A row of the matrix. It determines `seed`, and for `load-50` and `load-75` also `maxLoad`. */
  design: DesignName;
  /** Which bits of the hash choose the home slot. The design `high-bits` always has the high ones. */
  index?: Index;
  /** The source's SipHash key in 32 hex digits. As input, also `'random'`. */
  sipKey: string;
  maxLoad: MaxLoad;
  /** The target starts with the fewest slots, with half the source's, or with room for every key. */
  presize: (typeof PRESIZES)[number];
  /** In a `merge` the target first holds the keys from `keys` + 1 to 2 × `keys`. */
  workload: Workload;
  /** Count the probes, and measure no time. */
  count: boolean;
  /** How often the inserts are timed. A count is exact, and takes one round. */
  rounds?: number;
}

export type ConfigInput = { [Name in keyof ExperimentConfig]?: unknown };

export const DEFAULT_CONFIG: ExperimentConfig = {
  keys: 160_000,
  table: 'robin-hood',
  seed: 'global',
  design: 'global-seed',
  index: 'low',
  sipKey: DEFAULT_SIP_KEY,
  maxLoad: SCHEMES['robin-hood'].defaultMaxLoad,
  presize: 'none',
  workload: 'copy',
  count: false,
  rounds: 1,
};

export function readSipKey(value: unknown): string {
  if (typeof value === 'string' && /^[\da-f]{32}$/i.test(value)) return value.toLowerCase();
  if (value !== 'random') throw new InputError('sipKey', '32 hex digits, or random', value);
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
}

export function requireApplicable(design: DesignName, table: SchemeName, index?: Index): void {
  for (const [setting, value, trait] of [
    ['design', design, missingTrait(design, table)],
    ['index', index, missingTrait(design, table, index)],
  ] as const) {
    if (!trait) continue;
    throw new InputError(setting, `one that works with ${table} (${value} needs ${trait})`, value);
  }
}

/** Refuses a bad setting, and fills in the defaults. */
export function readConfig(input: ConfigInput): ExperimentConfig {
  rejectUnknown(input, Object.keys(DEFAULT_CONFIG));
  const given = (name: keyof ExperimentConfig): unknown => input[name] ?? DEFAULT_CONFIG[name];
  const table = readChoice('table', SCHEME_NAMES, given('table'));
  const givenSeed = readChoice('seed', SEEDS, given('seed'));
  const design = readChoice('design', DESIGN_NAMES, input.design ?? `${givenSeed}-seed`);
  const givenIndex = readChoice('index', INDEXES, given('index'));
  requireApplicable(design, table, givenIndex);
  const givenLoad = readMaxLoad(input.maxLoad ?? SCHEMES[table].defaultMaxLoad);
  const { seed = 'global', maxLoad = givenLoad, index = givenIndex } = DESIGNS[design];
  for (const [name, settled, read] of [
    ['seed', seed, givenSeed],
    ['maxLoad', maxLoad, givenLoad],
  ] as const) {
    if (input[name] !== undefined && read !== settled) {
      throw new InputError(name, `${settled}, or left out, with the design ${design}`, input[name]);
    }
  }
  const workload = readChoice('workload', WORKLOADS, given('workload'));
  const room = Math.floor(keyLimit(mostSlots(SCHEMES[table]), maxLoad) / (workload === 'merge' ? 2 : 1));
  const count = given('count');
  if (typeof count !== 'boolean') throw new InputError('count', 'true or false', count);
  const rounds = readCount('rounds', given('rounds'), 1, MAX_ROUNDS);
  return {
    keys: readCount('keys', given('keys'), 1, Math.min(MAX_KEYS, room)),
    table,
    seed,
    design,
    index,
    sipKey: readSipKey(given('sipKey')),
    maxLoad,
    presize: readChoice('presize', PRESIZES, given('presize')),
    workload,
    count,
    rounds: count ? 1 : rounds,
  };
}
