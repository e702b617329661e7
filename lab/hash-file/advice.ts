// Explains a finding: what is wrong with the hashes, what merits a warning, and what to do.
import { readConfig } from '../experiment/config.js';
import { predictProbes } from '../experiment/model.js';
import { formatAmount, formatCount, formatPercent, formatShort } from '../report/format.js';
import { keyLimit, slotsFor } from '../schemes/scheme.js';
import { SCHEMES } from '../schemes/schemes.js';
import { usesWholeHash } from './assumptions.js';
import type { HashesFinding } from './check-hashes.js';
import { type Pattern, TAG_BITS } from './pattern.js';
import { hasSlowMisses, TOLERANCE } from './verdict.js';

/** At this load a copy has a large hump, under any load limit from 70% up. */
const HARMFUL_SIZE = { keys: 160_000, slots: 2 ** 18 };
/** Where chance makes hardly any hashes repeat, it may still make this many. */
const FEW_REPEATS = 5;

/** A table of more slots would take terabytes. */
const MOST_HOME_BITS = 40;

const isPartition = ({ pattern }: HashesFinding): boolean =>
  pattern === 'partition' || pattern === 'first-partition';

/** "bits 0 to 12 and 31". */
function nameBits(bits: number[]): string {
  const starts = bits.filter((bit) => !bits.includes(bit - 1));
  const ends = bits.filter((bit) => !bits.includes(bit + 1));
  const ranges = starts.map((start, i) => (start === ends[i] ? `${start}` : `${start} to ${ends[i]}`));
  return `${bits.length === 1 ? 'bit' : 'bits'} ${new Intl.ListFormat('en-US').format(ranges)}`;
}

/** How far a bit is from the end of the hash that the home comes from. */
const depthOf = ({ index, file }: HashesFinding, bit: number): number =>
  index === 'low' ? bit : file.bits - 1 - bit;

/** The stuck bits among those that the final table takes its homes from. */
function stuckInHome(finding: HashesFinding): number[] {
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
      'The list looks like part of a table’s iteration order: it covers only some of that table’s slots. That is no fault of the hash function.',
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
  if (inHome.length > 0) {
    const times = `${'probes' in stoppedAfter ? 'at least ' : ''}${formatAmount(probes / randomProbes)} times`;
    const cost = isPartition(finding) ? `, and inserts need ${times} the probes` : '';
    return `The table takes the home from ${nameBits(inHome)} too, so only one slot in ${formatCount(2 ** inHome.length)} is ever a home${cost}.`;
  }
  if (!isPartition(finding)) return false;
  if (usesWholeHash(table))
    return 'That costs nothing here, because a prime number of slots uses all the bits.';
  const depth = Math.min(...stuckBits.map((bit) => depthOf(finding, bit)));
  if (depth >= MOST_HOME_BITS) return 'No table is large enough to take a home from them.';
  return `They choose no home yet, but will once the table grows beyond ${formatCount(2 ** depth)} slots, at about ${formatShort(keyLimit(2 ** depth, maxLoad))} keys.`;
}

function describeTag(finding: HashesFinding): string | false {
  const { stuckBits, pattern, tagMatches, index, file } = finding;
  const inTag = pattern ? stuckBits.filter((bit) => depthOf(finding, bit) >= file.bits - TAG_BITS) : [];
  if (inTag.length === 0 && tagMatches <= TOLERANCE) return false;
  const tag =
    inTag.length > 0 ? `has ${nameBits(inTag)} in its tag` : 'finds few different values in its tag';
  const times = formatCount(inTag.length > 0 ? 2 ** inTag.length : tagMatches);
  return `A SwissTable like ${index === 'low' ? 'Rust’s' : 'Boost’s'} ${tag}, the ${TAG_BITS} bits that it compares before it compares keys. So it makes ${times} times the needless comparisons (predicted), which the probes do not show.`;
}

/** A 32-bit hash in a table that expects 64 bits looks just like one in a 32-bit table, but is much worse. */
function describeWidth({ file, table, index }: HashesFinding): string | false {
  const effect =
    index === 'high'
      ? 'the high bits would give nearly all keys the same home'
      : table === 'swiss' &&
        `the tag, which is the top ${TAG_BITS} bits, would hardly vary, and a lookup would compare nearly every key that it passes`;
  return (
    file.isWidthGuessed &&
    effect &&
    `Every value fits in 32 bits, so this takes the hashes to be 32 bits wide. If your table’s have 64, as Rust’s do, check with --bits 64: ${effect}.`
  );
}

function sizesToTry({ table, keys, maxLoad, index }: HashesFinding): string | false {
  const scheme = SCHEMES[table];
  const spills = scheme.formula?.spills ?? false;
  // The formula is for the low bits. With the high ones, a copy crowds into the start of every smaller table.
  if (index === 'high')
    return (
      spills && 'With the high bits no load limit makes a copy safe, so check a table’s iteration order too.'
    );
  if (!spills) return `With ${scheme.label}, a copy has no hump at any size.`;
  if (maxLoad !== 'rust' && maxLoad <= 0.5)
    return 'At this load limit, a copy has no hump at any size, as long as homes come from the low bits.';
  const predict = (seed: string): number => predictProbes(readConfig({ table, keys, maxLoad, seed })) ?? 0;
  const scale = Math.max(1, slotsFor(scheme, keys, maxLoad) / HARMFUL_SIZE.slots / 2);
  // Under a low limit the hump is worst half way between that limit and a load of one half.
  const base =
    maxLoad !== 'rust' && maxLoad < 0.7
      ? Math.round((HARMFUL_SIZE.slots * (0.5 + maxLoad)) / 2000) * 1000
      : HARMFUL_SIZE.keys;
  const sizes = [base * scale, 2 * base * scale, 4 * base * scale].filter(
    (size) => Math.abs(size / keys - 1) > 0.05,
  );
  const advice = `${formatCount(sizes[0])} or ${formatCount(sizes[1])} keys`;
  return predict('global') <= TOLERANCE * predict('per-table')
    ? `At this size, even a copy with the bug would be fine (predicted). Try ${advice}.`
    : `If your table has another load limit, this size may hide the bug. Try ${advice} too.`;
}

function warnOfMisses({ missProbes, randomMissProbes }: HashesFinding): string | false {
  return (
    hasSlowMisses(missProbes, randomMissProbes) &&
    `Looking up an absent key needs ${formatAmount(missProbes ?? 0)} probes, against ${formatAmount(randomMissProbes)} among random hashes (counted).`
  );
}

/** Equal hashes can be too few to slow the table, and still show a flaw in the hash function. */
function warnOfRepeats({ verdict, keys, stuckBits, file }: HashesFinding): string | false {
  const possible = 2 ** (file.bits - stuckBits.length);
  const byChance = Math.max(0, keys + possible * Math.expm1(-keys / possible));
  return (
    verdict === 'fine' &&
    file.repeats > Math.max(TOLERANCE * byChance + FEW_REPEATS, keys / 100) &&
    `${formatPercent(file.repeats / keys)} of the hashes repeat an earlier one (counted), where chance would make ${formatCount(byChance)} of ${formatCount(keys)} repeat (predicted).`
  );
}

/** Each part is whole sentences. A warning is about something that the verdict does not cover. */
export interface HashesAdvice {
  causes: string[];
  warnings: string[];
  cures: string[];
}

const present = (...sentences: (string | false | null)[]): string[] =>
  sentences.filter((text) => typeof text === 'string');

export function advise(finding: HashesFinding): HashesAdvice {
  const {
    verdict,
    pattern,
    table,
    index,
    keys,
    shuffledProbes,
    randomProbes,
    mixingCures,
    stuckBits,
    homeSharers,
    file,
  } = finding;
  const isFine = verdict === 'fine';
  const values = keys - file.repeats;
  const hasStuckHomes = stuckInHome(finding).length > 0;
  const isCrowded = pattern === 'part-of-order' || (isPartition(finding) && hasStuckHomes);
  // A large partition of a 32-bit hash runs out of values, which another seed cures too.
  const hasTooFewValues =
    mixingCures === false && !(isCrowded && values > 2 ** (file.bits - stuckBits.length) / 4);
  const homes = pattern !== null && pattern !== 'part-of-order' && describeHomes(finding);
  const warnsOfHomes = isFine && isPartition(finding) && hasStuckHomes;
  const [tag, repeats] = [describeTag(finding), warnOfRepeats(finding)];
  const causes = present(
    isFine && `Up to ${TOLERANCE} times is fine.`,
    verdict === 'bad-order' &&
      'The order is at fault, as when one table is iterated into another with the same hash function.',
    hasTooFewValues &&
      `Too many keys have equal hashes: there ${values === 1 ? 'is only one value' : `are only ${formatCount(values)} different values`}.`,
    pattern &&
      stuckBits.length > 0 &&
      `In every hash, ${nameBits(stuckBits)} ${stuckBits.length > 1 ? 'are' : 'is'} stuck at one value.`,
    pattern && describeCause(pattern, finding),
    !warnsOfHomes && homes,
    table !== 'swiss' && isPartition(finding) && tag,
    mixingCures &&
      !isCrowded &&
      !hasStuckHomes &&
      'The hashes crowd into too few homes, and another order does not cure that.',
    isFine && !(table === 'swiss' && index === 'low' && tag) && describeWidth(finding),
  );
  const warnings = present(
    warnsOfHomes && homes,
    table === 'swiss' && tag,
    isFine &&
      homeSharers !== null &&
      `On average a key shares its home with ${formatAmount(homeSharers)} others (counted). This count is low only because its step comes from the whole hash. If your table takes its step from the same bits as the home, an insert needs about ${formatCount(1 + homeSharers / 2)} probes or more (predicted).`,
    isFine &&
      shuffledProbes > TOLERANCE * randomProbes &&
      'Only this order is fine, and another would be slow.',
    warnOfMisses(finding),
    repeats,
  );

  function cure(): string | false {
    if ((hasTooFewValues || repeats) && !isCrowded) return false;
    if (pattern === 'part-of-order')
      return 'Check the whole order. If a table does receive just these keys, give each table its own seed.';
    if (verdict === 'bad-order')
      return 'Give each table its own seed and mix it in well, or reserve room for every key first.';
    if (isPartition(finding) && (isCrowded || isFine))
      return 'Give the table another seed than the partition, as Spark did, or partition by other bits than the table uses, as Kuzu did.';
    if (verdict === 'bad-hash')
      return 'Pass the hashes through a mixing step, or use a stronger hash function.';
    return warnings.length > 0
      ? 'The hashes are poorly mixed. Pass them through a mixing step.'
      : sizesToTry(finding);
  }
  const replace =
    (hasTooFewValues || repeats) &&
    'No mixing can separate equal hashes. If no key is listed twice, replace the hash function with one that uses all of each key.';
  return { causes, warnings: warnings.map((text) => `Warning: ${text}`), cures: present(replace, cure()) };
}
