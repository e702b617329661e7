// What to do about a finding, as far as its counts show.
import { readConfig } from '../experiment/config.js';
import { predictProbes } from '../experiment/model.js';
import { formatCount } from '../report/format.js';
import { slotsFor } from '../schemes/scheme.js';
import { SCHEMES } from '../schemes/schemes.js';
import type { HashesFinding } from './check-hashes.js';
import { TOLERANCE } from './verdict.js';

/** 160,000 keys in 2¹⁸ slots. At this load a copy has a large hump, under any load limit from 70% up. */
const TELLING = { keys: 160_000, slots: 2 ** 18 };

function sizesToTry({ table, keys, maxLoad }: HashesFinding): string {
  const scheme = SCHEMES[table];
  if (!scheme.formula?.spills) return `With ${scheme.label}, a copy has no hump at any size.`;
  if (maxLoad !== 'rust' && maxLoad <= 0.5) return 'At this load limit, a copy has no hump at any size.';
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

export function advise(finding: HashesFinding): string[] {
  const { verdict, keys, shuffledProbes, randomProbes, mixingCures, file } = finding;
  if (verdict === 'bad-order') {
    return [
      'The order is at fault, as when one table is iterated into another with the same hash function.',
      'Give each table its own seed and mix it in well, or reserve room for every key first.',
    ];
  }
  if (verdict === 'fine') {
    return shuffledProbes > TOLERANCE * randomProbes
      ? [
          'Only this order is fine: the hashes are poorly mixed, and another order would be slow.',
          'A mixing step would make every order fine.',
        ]
      : [`Up to ${TOLERANCE} times is fine.`, sizesToTry(finding)];
  }
  const values = keys - file.repeats;
  return mixingCures
    ? [
        'The hashes crowd into too few homes, and another order does not cure that.',
        'Pass them through a mixing step, or use a stronger hash function.',
      ]
    : [
        `Too many keys have equal hashes: there ${values === 1 ? 'is only one value' : `are only ${formatCount(values)} different values`}.`,
        'No mixing can part equal hashes. Replace the hash function with one that uses all of each key.',
      ];
}
