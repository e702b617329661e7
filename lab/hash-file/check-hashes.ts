import { DEFAULT_MAX_LOAD, type MaxLoad } from '../../src/table/growth.js';
import { InputError, readChoice, readMaxLoad, rejectUnknown } from '../input.js';
import { type Controls, nextTask, type Progress, perform, reporting, type Task } from '../task.js';
import { type Count, countProbes, INDEXES, type Index } from './count-probes.js';
import { HashFileError } from './parser/hash-file-error.js';
import type { HashList, Radix } from './parser/hash-list.js';
import { type FileShape, readHashes } from './parser/read-hashes.js';
import { countRepeats, fillAtRandom, shuffle } from './scramble.js';
import { type Costs, type HashesVerdict, judge } from './verdict.js';

/** As typed. An empty text is the same as none. */
export type HashesSettings = Partial<Record<'maxLoad' | 'index' | 'bits' | 'column', unknown>>;

type Bits = 32 | 64;

interface Settings {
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
/** A stream's length is unknown, so reading creeps towards its share of the progress. */
const READING_SHARE = 0.6;
const TYPICAL_CHARACTERS = 3e7;
const BREATH_MS = 30;

function readSettings(input: HashesSettings): Settings {
  rejectUnknown(input, ['maxLoad', 'index', 'bits', 'column']);
  const [maxLoad, index, bits, column] = [input.maxLoad, input.index, input.bits, input.column].map(
    (value) =>
      typeof value === 'string' || typeof value === 'number' ? String(value).trim() || undefined : value,
  );
  if (column !== undefined && (typeof column !== 'string' || /^(?:0+|-\d+)$/.test(column))) {
    throw new InputError('column', 'a name from the header, or a number from 1', column);
  }
  return {
    maxLoad: readMaxLoad(maxLoad ?? DEFAULT_MAX_LOAD),
    index: readChoice('index', INDEXES, index ?? 'low'),
    bits: bits === undefined ? undefined : (Number(readChoice('bits', ['32', '64'], bits)) as Bits),
    column,
  };
}

function settleBits(list: HashList, { bits, index }: Settings): Bits | null {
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

/** The 32 bits of each value that a home is taken from. */
function homeWords(words: Int32Array, half: 0 | 1): Int32Array {
  const hashes = new Int32Array(words.length / 2);
  for (let i = 0; i < hashes.length; i++) hashes[i] = words[2 * i + half];
  return hashes;
}

function* examine(list: HashList, shape: FileShape, settings: Settings): Task<HashesFinding> {
  const { maxLoad, index } = settings;
  const trials = list.length < FEW_KEYS ? TRIALS_FOR_FEW : 1;
  let counted = 0;
  const progress = (share = 0): Progress => ({
    fraction: READING_SHARE + ((1 - READING_SHARE) * (counted + share)) / (1 + 2 * trials),
  });

  yield* reporting(list.settle(), progress);
  const bits = settleBits(list, settings);
  const words = new Int32Array(list.values.buffer, 0, 2 * list.length);
  const repeats = yield* reporting(countRepeats(words), progress);
  const hashes = homeWords(words, index === 'high' && bits === 64 ? 1 : 0);

  function* count(): Task<Count> {
    const result = yield* reporting(countProbes(hashes, maxLoad, index), progress);
    counted++;
    return result;
  }
  function* medianCount(rearrange: typeof shuffle): Task<Count> {
    const counts: Count[] = [];
    for (let seed = 0; seed < trials; seed++) {
      yield* reporting(rearrange(hashes, seed), progress);
      counts.push(yield* count());
    }
    return counts.sort((a, b) => a.probes - b.probes)[trials >> 1];
  }
  const given = yield* count();
  const shuffled = yield* medianCount(shuffle);
  const random = yield* medianCount(fillAtRandom);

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

/** Rejects on an abort at once, even while `work` waits for input that never comes. */
function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    signal?.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}

/**
 * Counts the probes of a file of hashes: as given, shuffled, and for as many random ones.
 * A bad setting rejects with an `InputError` before any reading, and a bad file with a `HashFileError`.
 */
export async function checkHashes(
  chunks: AsyncIterable<Uint8Array>,
  settings: HashesSettings = {},
  controls: Controls = {},
): Promise<HashesFinding> {
  const checked = readSettings(settings);
  const { signal, onProgress } = controls;
  signal?.throwIfAborted();
  let nextBreath = performance.now() + BREATH_MS;
  async function breathe(characters: number): Promise<void> {
    if (performance.now() < nextBreath) return;
    onProgress?.({ fraction: (READING_SHARE * characters) / (characters + TYPICAL_CHARACTERS) });
    await nextTask();
    signal?.throwIfAborted();
    nextBreath = performance.now() + BREATH_MS;
  }
  const { list, shape } = await unlessAborted(readHashes(chunks, checked.column, breathe), signal);
  return perform(examine(list, shape, checked), controls);
}
