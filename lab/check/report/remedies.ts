// What to change. The first remedy is always one that the table's user can apply without its author.

import { curesFor } from '../../experiment/designs.js';
import { type Fingerprint, type FingerprintKind, isImmune } from '../../fingerprint/fingerprint.js';
import type { Block } from '../../report/blocks.js';
import type { CheckResult, Finding, Remedy } from '../finding.js';
import { isTransfer, isUnconfirmed, showsBug } from './answer.js';

const FOR_USER = {
  'bulk-operation': 'Call the table’s own bulk operation in place of the loop. It was fast in this run.',
  shuffle: 'List the keys, shuffle the list, and add them in that order. This works for every table.',
  reserve:
    'If the table can reserve room, do so before the loop, for the keys of both tables. If you merge often, grow it at least twofold whenever it lacks room, so that it is not rebuilt at every merge.',
  'one-pass': 'To drain a table, list its keys once and delete from the list.',
  queue: 'To evict, keep the keys in a queue and take them from that.',
  'keep-survivors':
    'Do not delete keys one by one. Mark them as deleted, and now and then build a new table from the others.',
  'fresh-table': 'Now and then, shuffle the keys into a new table, and use that one.',
  'spare-room': 'Keep the table well below its load limit, by reserving more room or holding fewer keys.',
  'other-table': 'If the table takes a hash function, try another. Otherwise use another kind of table.',
};

const FOR_AUTHOR = {
  'per-table-seed':
    'Give each table its own random seed. Combine it with the key, and then run a hash that mixes all the bits.',
  'mix-seed':
    'Draw each table’s seed at random, and not from a clock. Combine it with the key, and then run a hash that mixes all the bits. It does not help to add or XOR a seed into the finished hash, or to start iterating at a random slot.',
  'wide-seed': 'Give each table a seed of 32 bits or more, so that two hardly ever share one.',
  'insertion-order': 'Iterate in the order of insertion, which reveals nothing about the hashes.',
  'grow-early':
    'With linear probing, double the table when a new key lands 128 slots past its first choice, if the table is at least halfway to its load limit.',
  'load-50': 'Double the table when it is half full.',
  stride: 'Start iterating at a random slot, and step by a random odd number from 29 to 43.',
  'first-entry':
    'Remember which entry is the first, so that iteration need not skip deleted ones. For that, keep the entries in insertion order, in an array or a linked list.',
  'random-full-slot':
    'Start iterating at a random full slot, found by trying random slots. Shrink the table when few are full.',
  'cheap-delete': 'Delete a key without moving or visiting all the others, for example by marking its entry.',
  'better-hash': 'Use a hash that spreads the keys over all the slots.',
  'geometric-growth': 'Grow by a factor, and visit only a few keys in each write.',
  'sweep-tombstones':
    'Count tombstones toward the load limit, and rebuild without them when it is reached. Grow instead if the table is over half full of live keys, or it is soon rebuilt again.',
  'shift-back': 'With linear probing, delete by shifting later keys back, with no tombstones.',
};

type RemedyName = keyof typeof FOR_USER | keyof typeof FOR_AUTHOR;

/** The change to its seed that cures a table with this fingerprint. */
const SEED_REMEDIES: Partial<Record<FingerprintKind, RemedyName>> = {
  'weak-seed': 'mix-seed',
  'few-seeds': 'wide-seed',
};

/** Rows of the matrix, the best first. Some of them cure only a table that takes slots from the hash's low bits. */
const OTHER_DESIGNS = ['reserve', 'insertion-order', 'grow-early', 'load-50', 'stride'] as const;

/** A bulk operation is recommended up to this slowdown, if the loop's is at least the given multiple of it. */
const MAX_BULK_SLOWDOWN = 2;
const MIN_LOOP_OVER_BULK = 4;

const hasFastBulk = ({ slowdown, bulkSlowdown }: Finding): boolean =>
  bulkSlowdown !== null && bulkSlowdown <= Math.min(MAX_BULK_SLOWDOWN, (slowdown ?? 0) / MIN_LOOP_OVER_BULK);

function forIterationOrder(bugs: Finding[], taken: Fingerprint | null): RemedyName[] {
  // A slow table that looked immune behaves differently at larger sizes, so its fingerprint does not apply.
  const fingerprint: Fingerprint | null = taken && !isImmune(taken.kind) ? taken : null;
  // What cures a table that uses the high bits cures any table, and what cures a merge cures a copy.
  const cures = curesFor('merge', fingerprint?.homes ?? 'high');
  const names: (RemedyName | false)[] = [
    bugs.length > 0 && bugs.every(hasFastBulk) && 'bulk-operation',
    'shuffle',
    (fingerprint && SEED_REMEDIES[fingerprint.kind]) ?? 'per-table-seed',
    ...OTHER_DESIGNS.filter((name) => cures.includes(name)),
    // Without a fingerprint, the table may have a weak seed already.
    !fingerprint && 'mix-seed',
  ];
  return names.filter((name) => name !== false);
}

function forAnyOrder(finding: Finding, transfers: Finding[]): RemedyName[] {
  if (isTransfer(finding) || transfers.some(({ cause }) => cause === 'any-order'))
    return ['other-table', 'better-hash', 'geometric-growth'];
  // A poor hash would make inserts slow too, so a run that timed them has ruled it out.
  const wereInsertsTimed = transfers.some(({ verdict }) => verdict !== 'inconclusive');
  return ['keep-survivors', 'cheap-delete', ...(wereInsertsTimed ? [] : (['better-hash'] as const))];
}

function namesFor(finding: Finding, { fingerprint, findings }: CheckResult): RemedyName[] {
  const { workload, cause } = finding;
  if (!cause && !isUnconfirmed(finding)) return [];
  if (cause === 'decay') return ['fresh-table', 'sweep-tombstones', 'shift-back'];
  if (cause === 'rebuild') return ['spare-room', 'sweep-tombstones', 'shift-back'];
  if (cause === 'any-order') return forAnyOrder(finding, findings.filter(isTransfer));
  if (isTransfer(finding)) return forIterationOrder(findings.filter(showsBug), fingerprint);
  return [workload === 'drain' ? 'one-pass' : 'queue', 'first-entry', 'random-full-slot'];
}

/** The best first. The other findings of the check can recommend a remedy, or rule one out. */
export function remediesFor(finding: Finding, result: CheckResult): Remedy[] {
  const summaries = { ...FOR_USER, ...FOR_AUTHOR };
  return namesFor(finding, result).map((name) => ({
    name,
    for: name in FOR_USER ? 'user' : 'author',
    summary: summaries[name],
  }));
}

const SEED_IN_JAVASCRIPT = `// Once for each table. A clone that copies the slots must copy the seed too.
const newSeed = () => crypto.getRandomValues(new Int32Array(1))[0];

// Take every key's slot from this, in place of the bare hash.
function seeded(hash, seed) {
  let x = hash ^ seed;
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return (x ^ (x >>> 16)) >>> 0;
}`;

const SEED_IN_C = `// Each table draws 64 random bits as its seed when it is made. A clone
// that copies the slots must copy the seed too. Take every key's slot
// from this, in place of the bare hash.
uint64_t seeded(uint64_t hash, uint64_t seed) {
  uint64_t x = hash ^ seed;
  x = (x ^ x >> 32) * 0x9e3779b97f4a7c15;
  x = (x ^ x >> 32) * 0x9e3779b97f4a7c15;
  return x ^ x >> 32;
}`;

/** These read the same in most languages. */
const OUTLINES: Record<string, string> = {
  'better-hash': `// Let every bit of the key reach the slot, and grow by a factor.
slot = mixAllBits(key) & (slots - 1);
if (size > 0.75 * slots) resize(2 * slots);`,
  'cheap-delete': `// Mark the entry, and remove the marked ones only now and then.
entries[find(key)].isDeleted = true;
if (++deleted > entries.length / 2) compact();`,
  'first-entry': `// The entries lie in a list, in the order of insertion.
// After each delete:
while (first < entries.length && entries[first].isDeleted) first++;
// Start every iteration at first, and not at 0.`,
  'sweep-tombstones': `// Before an insert:
if (size + tombstones >= limit) {
  rebuild(size > limit / 2 ? 2 * slots : slots);
}`,
};

/** A few lines of code for each remedy that can be an author's first. */
export function remedyCode(name: string, isJavaScript: boolean): Block {
  if (!name.endsWith('-seed')) return { code: OUTLINES[name] };
  return isJavaScript ? { code: SEED_IN_JAVASCRIPT, language: 'js' } : { code: SEED_IN_C, language: 'c' };
}
