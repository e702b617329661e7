import { checkHashes } from '../../lab/hash-file/check-hashes.js';
import { hashesWords } from '../../lab/hash-file/hashes-report.js';
import { readHashes } from '../../lab/hash-file/parser/read-hashes.js';
import { perform } from '../../lab/task.js';

export async function* chunksOf(file, size = Number.POSITIVE_INFINITY) {
  const bytes = Buffer.from(file);
  for (let from = 0; from < bytes.length; from += size) yield bytes.subarray(from, from + size);
}

/** The values of a file as unsigned 64-bit integers, and its shape. */
export async function read(file, { column, size } = {}) {
  const { list, shape } = await perform(readHashes(chunksOf(file, size), column));
  Array.from(list.settle());
  return { values: [...new BigUint64Array(list.values)], ...shape };
}

export const check = (values, options) => perform(checkHashes(chunksOf(values.join('\n')), options));

/** A finding's headline, and all that the report says of its causes, warnings and cures. */
export function wordsOf(finding) {
  const { causes, warnings, cures, ...words } = hashesWords(finding);
  return { ...words, advice: [...causes, ...warnings, ...cures].join(' ') };
}

/** SplitMix64, which shares nothing with the generator under test. */
export function randomHashes(count, seed = 1) {
  return Array.from({ length: count }, (_, i) => {
    let z = BigInt.asUintN(64, ((BigInt(seed) << 32n) + BigInt(i)) * 0x9e3779b97f4a7c15n);
    z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
    z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
    return z ^ (z >> 31n);
  });
}

/** As a table of `slots` slots would iterate them. */
export function inHomeOrder(hashes, slots) {
  return hashes.toSorted((a, b) => Number((a % BigInt(slots)) - (b % BigInt(slots))));
}
