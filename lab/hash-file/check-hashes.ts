import { InputError, readChoice, readMaxLoad, rejectUnknown } from '../input.js';
import { highBitsFirst } from '../schemes/bits.js';
import { countFrom, type Hashing } from '../schemes/growing-table.js';
import type { MaxLoad } from '../schemes/scheme.js';
import { SCHEMES } from '../schemes/schemes.js';
import { type Progress, reporting, type Task, type WaitingTask } from '../task.js';
import { type Count, countProbes } from './count-probes.js';
import { HashFileError } from './parser/hash-file-error.js';
import type { HashList, Radix } from './parser/hash-list.js';
import { type FileShape, readHashes } from './parser/read-hashes.js';
import { countRepeats, randomHash, shuffle } from './scramble.js';
import { type Costs, type HashesVerdict, judge } from './verdict.js';

export const HASHES_OPTIONS = ['maxLoad', 'index', 'bits', 'column'] as const;
/** As typed. An empty text is the same as none. */
export type HashesOptions = Partial<Record<(typeof HASHES_OPTIONS)[number], unknown>>;

/** The end of a hash that names its home. */
const INDEXES = ['low', 'high'] as const;
type Index = (typeof INDEXES)[number];
type Bits = 32 | 64;

interface Assumptions {
  maxLoad: MaxLoad;
  index: Index;
  bits?: Bits;
  column?: string;
}

/** Every figure is counted. */
export interface HashesFinding extends Costs {
  workload: 'hashes';
  keys: number;
  verdict: HashesVerdict;
  maxLoad: MaxLoad;
  index: Index;
  /** Null where it was neither given nor needed. */
  bits: Bits | null;
  /** The shuffled and the random count are each the median of this many. */
  trials: number;
  samples: ({ inserted: number } & Costs)[];
  resizes: Count['resizes'];
  /** How the file was understood. `repeats` is the number of values that equal an earlier one. */
  file: FileShape & { radix: Radix; repeats: number };
}

/** Below this, one shuffle or one random draw is too noisy a yardstick. */
const FEW_KEYS = 50_000;
const TRIALS_FOR_FEW = 7;
const READING_SHARE = 0.6;

function readOptions(input: HashesOptions): Assumptions {
  rejectUnknown(input, HASHES_OPTIONS);
  const [maxLoad, index, bits, column] = HASHES_OPTIONS.map((name) => input[name]).map((value) =>
    typeof value === 'string' || typeof value === 'number' ? String(value).trim() || undefined : value,
  );
  if (column !== undefined && (typeof column !== 'string' || /^(?:0+|-\d+)$/.test(column))) {
    throw new InputError('column', 'a name from the header, or a number from 1', column);
  }
  return {
    maxLoad: readMaxLoad(maxLoad ?? SCHEMES.linear.defaultMaxLoad),
    index: readChoice('index', INDEXES, index ?? 'low'),
    bits: bits === undefined ? undefined : (Number(readChoice('bits', ['32', '64'], bits)) as Bits),
    column,
  };
}

function settleBits(list: HashList, { bits, index }: Assumptions): Bits | null {
  if (bits === 32 && list.wide.count > 0)
    throw list.wide.error('does not fit in 32 bits. Set Bits (--bits) to 64.');
  if (bits || index === 'low') return bits ?? null;
  const paddedTo = list.radix === 'hex' ? 4 * list.width : 0;
  if (list.wide.count > 0 || paddedTo === 64) return 64;
  if (paddedTo === 32 || list.values.some((value) => value >= 0x4000_0000n || value < -0x4000_0000n))
    return 32;
  throw new HashFileError(
    'Every value is small, so the file does not show where the high bits are. Set Bits (--bits) to 32 or 64.',
  );
}

function* examine(list: HashList, shape: FileShape, assumptions: Assumptions): Task<HashesFinding> {
  const { maxLoad, index } = assumptions;
  const trials = list.length < FEW_KEYS ? TRIALS_FOR_FEW : 1;
  let counted = 0;
  const progress = (share = 0): Progress => ({
    fraction: READING_SHARE + ((1 - READING_SHARE) * (counted + share)) / (1 + 2 * trials),
  });

  yield* reporting(list.settle(), progress);
  const bits = settleBits(list, assumptions);
  const words = new Int32Array(list.values.buffer, 0, 2 * list.length);
  const repeats = yield* reporting(countRepeats(words), progress);
  const half = index === 'high' && bits === 64 ? 1 : 0;
  const fromFile = (key: number): number => words[2 * (key - 1) + half];
  // A key is the number of its value in the file, from 1.
  const keys = countFrom(1, new Int32Array(list.length));

  function* count(hash: (key: number) => number): Task<Count> {
    const hashing: Hashing = (slots) => (index === 'high' ? (key) => highBitsFirst(hash(key), slots) : hash);
    const result = yield* reporting(
      countProbes(keys, { scheme: SCHEMES.linear, maxLoad, hashing }),
      progress,
    );
    counted++;
    return result;
  }
  function* medianOf(trial: (seed: number) => Task<Count>): Task<Count> {
    const counts: Count[] = [];
    for (let seed = 0; seed < trials; seed++) counts.push(yield* trial(seed));
    return counts.sort((a, b) => a.probes - b.probes)[trials >> 1];
  }
  const given = yield* count(fromFile);
  const random = yield* medianOf((seed) => count((key) => randomHash(seed, key - 1)));
  const shuffled = yield* medianOf(function* (seed) {
    yield* reporting(shuffle(keys, seed), progress);
    return yield* count(fromFile);
  });

  const costs = { probes: given.probes, shuffledProbes: shuffled.probes, randomProbes: random.probes };
  return {
    workload: 'hashes',
    keys: list.length,
    verdict: judge(costs),
    ...costs,
    maxLoad,
    index,
    bits,
    trials,
    file: { ...shape, radix: list.radix, repeats },
    resizes: given.resizes,
    samples: given.samples.map((sample, at) => ({
      ...sample,
      shuffledProbes: shuffled.samples[at].probes,
      randomProbes: random.samples[at].probes,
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
  const assumptions = readOptions(options);
  const { list, shape } = yield* readHashes(chunks, assumptions.column, READING_SHARE);
  return yield* examine(list, shape, assumptions);
}
