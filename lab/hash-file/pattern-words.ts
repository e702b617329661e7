// Says why bits are stuck, and what that costs.
import { formatAmount, formatCount, formatShort } from '../report/format.js';
import { keyLimit, slotsFor } from '../schemes/scheme.js';
import { SCHEMES } from '../schemes/schemes.js';
import { usesWholeHash } from './assumptions.js';
import type { HashesFinding } from './check-hashes.js';
import type { Pattern } from './pattern.js';

const TAG_BITS = 7;
/** A table of more slots would take terabytes. */
const MOST_HOME_BITS = 40;

export const isPartition = ({ pattern }: HashesFinding): boolean =>
  pattern === 'partition' || pattern === 'first-partition';

/** "bits 0 to 12 and 31". */
function nameBits(bits: number[]): string {
  const starts = bits.filter((bit) => !bits.includes(bit - 1));
  const ends = bits.filter((bit) => !bits.includes(bit + 1));
  const ranges = starts.map((start, i) => (start === ends[i] ? `${start}` : `${start} to ${ends[i]}`));
  return `${bits.length === 1 ? 'bit' : 'bits'} ${new Intl.ListFormat('en-US').format(ranges)}`;
}

/** How far a bit is from the end of the hash that names the home. */
const depthOf = ({ index, file }: HashesFinding, bit: number): number =>
  index === 'low' ? bit : file.bits - 1 - bit;

/** The stuck bits among those that name a home in the final table. */
export function stuckInHome(finding: HashesFinding): number[] {
  const { table, keys, maxLoad, stuckBits } = finding;
  const slots = slotsFor(SCHEMES[table], keys, maxLoad);
  return usesWholeHash(table) ? [] : stuckBits.filter((bit) => 2 ** depthOf(finding, bit) < slots);
}

function describeCause(pattern: Pattern, { stuckBits, file }: HashesFinding): string {
  const freeBits = file.bits - stuckBits.length;
  const lowBits = stuckBits.filter((bit, at) => bit === at).length;
  const partition =
    'The other bits are well mixed, so the keys look partitioned or sharded by this same hash.';
  const otherZeros =
    lowBits > 0 ? 'a hash that only multiplies aligned keys' : `a hash of only ${freeBits} bits`;
  return {
    partition,
    'first-partition': `${partition} But they are stuck at 0, which ${otherZeros} would also explain.`,
    'part-of-order':
      'The list looks like part of a table’s iteration order: it walks through only some of that table’s homes. That is no fault of the hash function.',
    small: `The values lie within a range of ${formatCount(2 ** freeBits)}, like small ids that are their own hashes.`,
    aligned: `The values are a multiple of ${formatCount(2 ** lowBits)} apart, like aligned pointers, or ids with a fixed step, that are their own hashes.`,
    narrow: `The values spread over the other bits, as in a hash that has only ${freeBits} bits.`,
    uneven:
      'The other bits are not well mixed either, like fields that were packed into a number and never hashed, or ids that were only multiplied.',
  }[pattern];
}

function describeHomes(finding: HashesFinding): string | false {
  const { table, maxLoad, stuckBits, probes, randomProbes, stoppedAfter } = finding;
  const inHome = stuckInHome(finding);
  const oneIn = `only one slot in ${formatCount(2 ** inHome.length)} is ever a home`;
  if (!isPartition(finding))
    return inHome.length > 0 && `The table takes the home from ${nameBits(inHome)} too, so ${oneIn}.`;
  if (usesWholeHash(table))
    return 'That costs nothing here, because a prime number of slots uses all the bits.';
  if (inHome.length > 0) {
    const times = `${'probes' in stoppedAfter ? 'at least ' : ''}${formatAmount(probes / randomProbes)} times`;
    return `${finding.verdict === 'fine' ? 'Warning: the' : 'The'} table takes the home from ${nameBits(inHome)} too, so ${oneIn}, and inserts need ${times} the probes.`;
  }
  const depth = Math.min(...stuckBits.map((bit) => depthOf(finding, bit)));
  if (depth >= MOST_HOME_BITS) return 'No table is large enough to take a home from them.';
  return `They name no home yet, but will once the table grows beyond ${formatCount(2 ** depth)} slots, at about ${formatShort(keyLimit(2 ** depth, maxLoad))} keys.`;
}

/** A SwissTable takes its tag from the other end than its home: Rust's from the top, and Boost's from the bottom. */
function describeTag(finding: HashesFinding): string | false {
  const inTag = finding.stuckBits.filter((bit) => depthOf(finding, bit) >= finding.file.bits - TAG_BITS);
  const isSwiss = finding.table === 'swiss';
  if (inTag.length === 0 || !(isSwiss || isPartition(finding))) return false;
  const like = finding.index === 'low' ? 'Rust’s' : 'Boost’s';
  return `${isSwiss ? 'Warning: a' : 'A'} SwissTable like ${like} has ${nameBits(inTag)} in its tag, which spares it comparing keys. So it makes ${2 ** inTag.length} times the needless comparisons (predicted), which the probes do not show.`;
}

export function describePattern(finding: HashesFinding): string[] {
  const { pattern, stuckBits } = finding;
  if (pattern === null) return [];
  const stuck =
    stuckBits.length > 0 &&
    `In every hash, ${nameBits(stuckBits)} ${stuckBits.length > 1 ? 'are' : 'is'} stuck at one value.`;
  const homes = pattern !== 'part-of-order' && describeHomes(finding);
  return [stuck, describeCause(pattern, finding), homes, describeTag(finding)].filter(
    (line) => line !== false,
  );
}
