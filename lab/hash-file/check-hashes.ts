import type { Index } from '../experiment/designs.js';
import { countFrom } from '../schemes/growing-table.js';
import type { MaxLoad } from '../schemes/scheme.js';
import { FAMILIES, familyOf, SCHEMES, type SchemeName } from '../schemes/schemes.js';
import { type Progress, reporting, type Task, type WaitingTask } from '../task.js';
import {
  type Assumptions,
  type Bits,
  type HashesOptions,
  readAssumptions,
  settleBits,
} from './assumptions.js';
import type { HashList, Radix } from './parser/hash-list.js';
import { type FileShape, readHashes } from './parser/read-hashes.js';
import { type BitFindings, examineBits } from './pattern.js';
import { type Count, type Hashes, Trials, trialsFor } from './trials.js';
import { type Costs, type HashesVerdict, hasSlowMisses, judge, TOLERANCE } from './verdict.js';

export { HASHES_OPTIONS, type HashesOptions } from './assumptions.js';

/** The verdict under a scheme that was not asked for. */
export interface OtherFinding {
  table: SchemeName;
  maxLoad: MaxLoad;
  /** How many of the hashes were counted, from the first on. */
  keys: number;
  verdict: HashesVerdict;
  probes: number;
  /** The count stopped once the verdict was certain. */
  atLeast: boolean;
  /** The probes of looking up an absent key, where they are far above those among random hashes. */
  slowMissProbes: number | null;
  homeSharers: number | null;
}

/** Every figure is counted. */
export interface HashesFinding extends Costs, Omit<BitFindings, 'repeats'> {
  workload: 'hashes';
  table: SchemeName;
  keys: number;
  verdict: HashesVerdict;
  /** For a count that stopped once its verdict was certain, how many keys it had inserted. Its probes are a lower bound. */
  stoppedAfter: Partial<Record<keyof Costs, number>>;
  /** Whether a mixing step would cure a `bad-hash`. Null for the other verdicts. */
  mixingCures: boolean | null;
  /** The mean probes of looking up an absent key in the final table. Null if the count stopped before that. */
  missProbes: number | null;
  randomMissProbes: number;
  /** Under double hashing, the mean number of other keys with a key's home, if that merits a warning. */
  homeSharers: number | null;
  others: OtherFinding[];
  maxLoad: MaxLoad;
  index: Index;
  /** Null where it was neither given nor needed. */
  bits: Bits | null;
  /** The shuffled and the random count are each the median of this many. */
  trials: number;
  samples: ({ inserted: number } & Costs)[];
  resizes: Count['resizes'];
  /** How the file was understood. */
  file: FileShape & {
    radix: Radix;
    bits: Bits;
    /** Whether the hashes were taken as 32-bit only because no value is larger. */
    isWidthGuessed: boolean;
    /** Whether the first line is a 0 above large values. That is a hash, or pandas' name for an unnamed column. */
    mayHaveHeader: boolean;
    /** How many values equal an earlier one. */
    repeats: number;
  };
}

const READING_SHARE = 0.4;
/** Five more schemes on all of a large file would take four times as long as the answer that was asked for. */
const MOST_KEYS_FOR_OTHERS = 2_000_000;
/** No count stops before this many probes: about a second for the chosen scheme, and a tenth for each other. */
const LEAST_PROBES = { chosen: 1e8, other: 1e7 };

/** The probes at which a count may stop, because the hashes can no longer be `fine`. */
function mostProbes(keys: number, maxLoad: MaxLoad, least: number): number {
  const load = maxLoad === 'rust' ? 10 / 11 : maxLoad;
  // An upper bound on the probes of random hashes under any scheme that can stop, resizes included.
  const randomProbes = keys * (4 - 2 * Math.log(1 - load));
  return Math.max(least, TOLERANCE * randomProbes);
}

/** A count stops only when it is certain to fail, so it stands for an infinite cost. */
const costOf = ({ probes, isStopped }: Count): number => (isStopped ? Infinity : probes);

/**
 * Our double hashing takes its step from the whole hash, and so copes with keys that share a home.
 * A table that takes its step from the same bits as the home does not, so such hashes get a warning.
 */
function* countHomeSharers(trials: Trials, table: SchemeName): Task<number | null, unknown> {
  const sharers = table === 'double' ? yield* trials.homeSharers() : 0;
  // Among random hashes the mean is the load, which is under 1.
  return sharers > TOLERANCE ? sharers : null;
}

function* judgeOther(hashes: Hashes, table: SchemeName, maxLoad: MaxLoad): Task<OtherFinding, unknown> {
  const keys = Math.min(hashes.keys.length, MOST_KEYS_FOR_OTHERS);
  const trials = new Trials(hashes, table, maxLoad, mostProbes(keys, maxLoad, LEAST_PROBES.other), keys);
  const given = yield* trials.given();
  // Random hashes need at least one probe for each insert and each miss. Hashes that pass against that need no baseline.
  const probes = costOf(given);
  const isCheap = probes <= TOLERANCE * keys && !hasSlowMisses(given.missProbes, 1);
  const random = isCheap ? { probes: keys, missProbes: 1 } : yield* trials.random();
  const shuffledProbes = probes <= TOLERANCE * random.probes ? probes : costOf(yield* trials.shuffled());
  return {
    table,
    maxLoad,
    keys,
    verdict: judge({ probes, shuffledProbes, randomProbes: random.probes }),
    probes: given.probes,
    atLeast: given.isStopped,
    slowMissProbes: hasSlowMisses(given.missProbes, random.missProbes) ? given.missProbes : null,
    homeSharers: yield* countHomeSharers(trials, table),
  };
}

function* examine(list: HashList, shape: FileShape, assumptions: Assumptions): Task<HashesFinding> {
  const { table, index } = assumptions;
  const limitOf = (name: SchemeName): MaxLoad => assumptions.maxLoad ?? SCHEMES[name].defaultMaxLoad;
  const maxLoad = limitOf(table);
  const otherTables = FAMILIES.filter((family) => family !== familyOf(table));
  let stages = 0;
  function stage<Result>(task: Task<Result, unknown>): Task<Result> {
    const progress: Progress = {
      fraction: READING_SHARE + ((1 - READING_SHARE) * stages++) / (7 + otherTables.length),
    };
    return reporting(task, () => progress);
  }

  yield* stage(list.settle());
  const bits = settleBits(list, assumptions);
  const givenBits = index === 'high' ? bits : (assumptions.bits ?? null);
  const { stuckBits, pattern, tagMatches, repeats } = yield* stage(examineBits(list.values, bits, index));
  const hashes = {
    words: new Int32Array(list.values.buffer, 0, 2 * list.length),
    shuffles: [],
    isWide: givenBits === 64 || list.wide.count > 0,
    index,
    keys: countFrom(1, new Int32Array(list.length)),
  };

  const trials = new Trials(hashes, table, maxLoad, mostProbes(list.length, maxLoad, LEAST_PROBES.chosen));
  const given = yield* stage(trials.given());
  const random = yield* stage(trials.random());
  const shuffled = yield* stage(trials.shuffled());
  const verdict = judge({
    probes: costOf(given),
    shuffledProbes: costOf(shuffled),
    randomProbes: random.probes,
  });
  const mixingCures =
    verdict === 'bad-hash'
      ? repeats === 0 || costOf(yield* stage(trials.mixed())) <= TOLERANCE * random.probes
      : null;
  const homeSharers = yield* stage(countHomeSharers(trials, table));
  const others: OtherFinding[] = [];
  for (const other of otherTables) others.push(yield* stage(judgeOther(hashes, other, limitOf(other))));
  const [first, second] = list.values;

  return {
    workload: 'hashes',
    table,
    keys: list.length,
    verdict,
    probes: given.probes,
    shuffledProbes: shuffled.probes,
    randomProbes: random.probes,
    stoppedAfter: {
      ...(given.isStopped && { probes: given.inserted }),
      ...(shuffled.isStopped && { shuffledProbes: shuffled.inserted }),
    },
    mixingCures,
    stuckBits,
    pattern,
    tagMatches,
    missProbes: given.isStopped ? null : given.missProbes,
    randomMissProbes: random.missProbes,
    homeSharers,
    others,
    maxLoad,
    index,
    bits: givenBits,
    trials: trialsFor(list.length),
    file: {
      ...shape,
      radix: list.radix,
      bits,
      isWidthGuessed: bits === 32 && !assumptions.bits,
      mayHaveHeader:
        shape.format === 'lines' &&
        shape.skipped.length === 0 &&
        first === 0n &&
        Math.abs(Number(second)) > 2 ** 20,
      repeats,
    },
    resizes: random.resizes,
    samples: random.samples.map(({ inserted, probes }, at) => ({
      inserted,
      probes: (given.samples[at] ?? given).probes,
      shuffledProbes: (shuffled.samples[at] ?? shuffled).probes,
      randomProbes: probes,
    })),
  };
}

/**
 * Counts the probes of a file of hashes: as given, shuffled, and for as many random ones.
 * A bad setting rejects with an `InputError` before any reading, and a bad file with a `HashFileError`.
 */
export async function* checkHashes(
  chunks: AsyncIterable<Uint8Array>,
  options: HashesOptions = {},
): WaitingTask<HashesFinding> {
  const assumptions = readAssumptions(options);
  const { list, shape } = yield* readHashes(chunks, assumptions.column, READING_SHARE);
  return yield* examine(list, shape, assumptions);
}
