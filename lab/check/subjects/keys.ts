// The keys of a check, and the test that a table gives exactly those back.
import { formatCount } from '../../report/format.js';
import { RequestFailure } from './subject.js';

export type Key = number | string;

export const KEY_TYPES = ['int32', 'string'] as const;
export type KeyType = (typeof KEY_TYPES)[number];

/** Lehmer's generator: each positive int32 once, in an order that favours no hash, not even the identity. */
export const MULTIPLIER = 48_271;
export const MODULUS = 2 ** 31 - 1;
export const STRING_PREFIX = 'k';

export class KeySupply {
  private readonly keys: Key[] = [];
  private last = 1;

  constructor(private readonly type: KeyType) {}

  slice(from: number, to: number): Key[] {
    while (this.keys.length < to) {
      this.last = ((this.last * MULTIPLIER) % MODULUS) | 0;
      this.keys.push(this.type === 'string' ? STRING_PREFIX + this.last : this.last);
    }
    return this.keys.slice(from, to);
  }
}

/** The number behind a key. A table built on an object gives numbers back as strings, which is no loss. */
export function numberOf(key: unknown): number {
  if (typeof key === 'number' || typeof key === 'bigint') return Number(key);
  return typeof key === 'string' ? Number(key.startsWith(STRING_PREFIX) ? key.slice(1) : key) : Number.NaN;
}

const checksum = (keys: Key[]): number => keys.reduce<number>((sum, key) => (sum + numberOf(key)) | 0, 0);

/** Fails with `wrong-keys` unless iteration `yielded` each key that was `added`, once. */
export function audit(added: Key[], yielded: Key[]): void {
  if (added.length === yielded.length && checksum(added) === checksum(yielded)) return;
  const [expected, seen] = [new Set(added.map(numberOf)), new Set<number>()];
  const faults = { lost: 0, repeated: 0, invented: 0 };
  for (const number of yielded.map(numberOf)) {
    if (!expected.has(number)) faults.invented++;
    else if (seen.has(number)) faults.repeated++;
    else seen.add(number);
  }
  faults.lost = expected.size - seen.size;
  const counts = Object.entries(faults).flatMap(([fault, count]) =>
    count > 0 ? `${fault} ${formatCount(count)}` : [],
  );
  throw new RequestFailure(
    'wrong-keys',
    `Given ${formatCount(added.length)} keys, the table ${counts.join(' and ')} (counted).`,
  );
}
