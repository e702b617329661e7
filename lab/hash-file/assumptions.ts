// What the user says about their table and their file.
import { INDEXES, type Index } from '../experiment/designs.js';
import { InputError, readChoice, readMaxLoad, rejectUnknown } from '../input.js';
import type { MaxLoad } from '../schemes/scheme.js';
import { SCHEME_NAMES, SCHEMES, type SchemeName } from '../schemes/schemes.js';
import { HashFileError } from './parser/hash-file-error.js';
import type { HashList } from './parser/hash-list.js';

export const HASHES_OPTIONS = ['table', 'maxLoad', 'index', 'bits', 'column'] as const;
/** As typed. An empty text is the same as none. */
export type HashesOptions = Partial<Record<(typeof HASHES_OPTIONS)[number], unknown>>;

export const DEFAULT_HASHES_TABLE: SchemeName = 'linear';

export type Bits = 32 | 64;

export interface Assumptions {
  table: SchemeName;
  /** If it is not given, each scheme has its own. */
  maxLoad?: MaxLoad;
  index: Index;
  bits?: Bits;
  column?: string;
}

export const usesWholeHash = (table: SchemeName): boolean =>
  !SCHEMES[table].traits.includes('a power of two of slots');

export function readAssumptions(input: HashesOptions): Assumptions {
  rejectUnknown(input, HASHES_OPTIONS);
  const [name, maxLoad, index, bits, column] = HASHES_OPTIONS.map((name) => input[name]).map((value) =>
    typeof value === 'string' || typeof value === 'number' ? String(value).trim() || undefined : value,
  );
  if (column !== undefined && (typeof column !== 'string' || /^(?:0+|-\d+)$/.test(column))) {
    throw new InputError('column', 'a name from the header, or a number from 1', column);
  }
  const table = readChoice('table', SCHEME_NAMES, name ?? DEFAULT_HASHES_TABLE);
  if (index === 'high' && usesWholeHash(table)) {
    throw new InputError('index', `left out with ${table}, which takes its home from the whole hash`, index);
  }
  return {
    table,
    maxLoad: maxLoad === undefined ? undefined : readMaxLoad(maxLoad),
    index: readChoice('index', INDEXES, index ?? 'low'),
    bits: bits === undefined ? undefined : (Number(readChoice('bits', ['32', '64'], bits)) as Bits),
    column,
  };
}

/** The width of the hashes. Small values leave it open, which changes a count only where homes come from the high bits. */
export function settleBits(list: HashList, { bits, index }: Assumptions): Bits {
  if (bits === 32 && list.wide.count > 0)
    throw list.wide.error('does not fit in 32 bits. Set Bits (--bits) to 64.');
  if (bits) return bits;
  const paddedTo = list.radix === 'hex' ? 4 * list.width : 0;
  if (list.wide.count > 0 || paddedTo === 64) return 64;
  const isLarge = (value: bigint): boolean => value >= 0x4000_0000n || value < -0x4000_0000n;
  if (index === 'low' || paddedTo === 32 || list.values.some(isLarge)) return 32;
  throw new HashFileError(
    'Every value is small, so the file does not show where the high bits are. Set Bits (--bits) to 32 or 64.',
  );
}
