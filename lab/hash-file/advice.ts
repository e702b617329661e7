// What to do about a finding, as far as its counts show.
import { readConfig } from '../experiment/config.js';
import { predictProbes } from '../experiment/model.js';
import { formatAmount, formatCount, formatPercent } from '../report/format.js';
import { slotsFor } from '../schemes/scheme.js';
import { SCHEMES } from '../schemes/schemes.js';
import type { HashesFinding } from './check-hashes.js';
import { describePattern, isPartition, stuckInHome } from './pattern-words.js';
import { hasSlowMisses, TOLERANCE } from './verdict.js';

/** 160,000 keys in 2¹⁸ slots. At this load a copy has a large hump, under any load limit from 70% up. */
const TELLING = { keys: 160_000, slots: 2 ** 18 };

/** Where chance makes hardly any hashes repeat, it may still make this many. */
const FEW_REPEATS = 5;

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
    return 'At this load limit, a copy has no hump at any size, as long as the low bits name the home.';
  const predict = (seed: string): number => predictProbes(readConfig({ table, keys, maxLoad, seed })) ?? 0;
  const scale = Math.max(1, slotsFor(scheme, keys, maxLoad) / TELLING.slots / 2);
  // Under a low limit the hump is worst half way between that limit and a load of one half.
  const base =
    maxLoad !== 'rust' && maxLoad < 0.7
      ? Math.round((TELLING.slots * (0.5 + maxLoad)) / 2000) * 1000
      : TELLING.keys;
  const sizes = [base * scale, 2 * base * scale, 4 * base * scale].filter(
    (size) => Math.abs(size / keys - 1) > 0.05,
  );
  const advice = `${formatCount(sizes[0])} or ${formatCount(sizes[1])} keys`;
  return predict('global') <= TOLERANCE * predict('per-table')
    ? `But at this size even a copy with the bug would be fine (predicted). Try ${advice}.`
    : `If your table has another load limit, this size may hide the bug. Try ${advice} too.`;
}

function warnOfMisses({ missProbes, randomMissProbes }: HashesFinding): string | false {
  return (
    hasSlowMisses(missProbes, randomMissProbes) &&
    `Warning: looking up an absent key needs ${formatAmount(missProbes ?? 0)} probes, against ${formatAmount(randomMissProbes)} among random hashes (counted).`
  );
}

/** Equal hashes can be too few to slow the table, and still show a flaw in the hash function. */
function warnOfRepeats({ verdict, keys, stuckBits, file }: HashesFinding): string | false {
  const possible = 2 ** (file.bits - stuckBits.length);
  const byChance = Math.max(0, keys + possible * Math.expm1(-keys / possible));
  return (
    verdict === 'fine' &&
    file.repeats > Math.max(TOLERANCE * byChance + FEW_REPEATS, keys / 100) &&
    `Warning: ${formatPercent(file.repeats / keys)} of the hashes repeat an earlier one (counted), where chance would make ${formatCount(byChance)} of ${formatCount(keys)} repeat (predicted).`
  );
}

/** What is wrong, and last of all its cure. */
export function advise(finding: HashesFinding): { advice: string[]; hasWarning: boolean } {
  const { verdict, pattern, keys, shuffledProbes, randomProbes, mixingCures, stuckBits, file } = finding;
  const values = keys - file.repeats;
  const isCrowded = pattern === 'part-of-order' || (isPartition(finding) && stuckInHome(finding).length > 0);
  // A large partition of a 32-bit hash runs out of values, which another seed cures too.
  const hasTooFewValues =
    mixingCures === false && !(isCrowded && values > 2 ** (file.bits - stuckBits.length) / 4);
  const repeatsWarning = warnOfRepeats(finding);
  const faults = [
    verdict === 'bad-order' &&
      'The order is at fault, as when one table is iterated into another with the same hash function.',
    hasTooFewValues &&
      `Too many keys have equal hashes: there ${values === 1 ? 'is only one value' : `are only ${formatCount(values)} different values`}.`,
    ...describePattern(finding),
    mixingCures &&
      !isCrowded &&
      stuckInHome(finding).length === 0 &&
      'The hashes crowd into too few homes, and another order does not cure that.',
    verdict === 'fine' &&
      shuffledProbes > TOLERANCE * randomProbes &&
      'Warning: only this order is fine, and another would be slow.',
    warnOfMisses(finding),
    repeatsWarning,
  ].filter((line) => typeof line === 'string');
  const hasWarning = faults.some((line) => line.startsWith('Warning'));

  function cure(): string | false {
    if ((hasTooFewValues || repeatsWarning) && !isCrowded) return false;
    if (pattern === 'part-of-order')
      return 'Check the whole order. If a table does receive just these keys, give each table its own seed.';
    if (verdict === 'bad-order')
      return 'Give each table its own seed and mix it in well, or reserve room for every key first.';
    if (isPartition(finding) && (isCrowded || verdict === 'fine'))
      return 'Give the table another seed than the partition, as Spark did, or partition by other bits than the table uses, as Kuzu did.';
    if (verdict === 'bad-hash') return 'Pass them through a mixing step, or use a stronger hash function.';
    return hasWarning ? 'The hashes are poorly mixed. Pass them through a mixing step.' : sizesToTry(finding);
  }
  const bar = verdict === 'fine' && `Up to ${TOLERANCE} times is fine.`;
  const replace =
    (hasTooFewValues || repeatsWarning) &&
    'No mixing can part equal hashes. If no key is listed twice, replace the hash function with one that uses all of each key.';
  return { advice: [bar, ...faults, replace, cure()].filter((line) => line !== false), hasWarning };
}
