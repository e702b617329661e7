import { requireFunction, wrongType, wrongValue } from '../../errors.js';
import { isBytes, type Seed, seedFromBytes } from '../../hash/seed.js';
import { DEFAULT_MAX_LOAD, isMaxLoad, type MaxLoad } from '../capacity.js';
import type { Strategy } from '../slots/strategy.js';

/** The second argument of every table's constructor. */
export interface TableOptions<K> {
  /**
   * The SipHash key: the table's own (the default), one for the whole process, 16 given bytes, or none,
   * which uses `hash` as it is. Only `'per-table'` is safe from the quadratic copy.
   */
  seed?: 'per-table' | 'global' | 'none' | Uint8Array;
  /** The load past which the table doubles: from 0.1 to 0.95, or `'rust'`. 0.9 by default. */
  maxLoad?: MaxLoad;
  /** How many keys fit without a resize. */
  capacity?: number;
  /** Iterate by slot (the default, and faster) or in insertion order, exactly as the built-ins do. */
  order?: 'slot' | 'insertion';
  /** Hashes a key by value, to an integer, a bigint or a string. Equal keys must agree on it. */
  hash?: (key: K) => number | bigint | string;
  /** Compares two keys by value. Needs `hash`. */
  equals?: (a: K, b: K) => boolean;
}

/** A class and its valid options: all that a clone shares with its original. */
export interface TableSettings {
  readonly strategy: Strategy;
  readonly hasValues: boolean;
  /** Whether numbers sit in the slots themselves, with no entry. */
  readonly packs: boolean;
  readonly seed: 'per-table' | 'global' | 'none' | Seed;
  readonly maxLoad: MaxLoad;
  readonly order: 'slot' | 'insertion';
  readonly hash: ((key: unknown) => unknown) | undefined;
  readonly equals: ((a: unknown, b: unknown) => boolean) | undefined;
}

const NAMES = ['seed', 'maxLoad', 'capacity', 'order', 'hash', 'equals'];

function reject(name: string, expected: string, value: unknown, rightType: 'string' | 'number'): Error {
  return (typeof value === rightType ? wrongValue : wrongType)(name, expected, value);
}

export function requireCapacity(capacity: number): number {
  if (Number.isInteger(capacity) && capacity >= 0) return capacity;
  throw reject('capacity', 'a whole number, 0 or more', capacity, 'number');
}

export function readOptions<K>(
  strategy: Strategy,
  hasValues: boolean,
  options: TableOptions<K>,
): TableSettings {
  if (typeof options !== 'object' || options === null) throw wrongType('options', 'an object', options);
  for (const name of Object.keys(options)) {
    if (!NAMES.includes(name)) throw wrongType('An option', `one of ${NAMES.join(', ')}`, name);
  }
  const { seed = 'per-table', maxLoad = DEFAULT_MAX_LOAD, order = 'slot', hash, equals } = options;
  if (seed !== 'per-table' && seed !== 'global' && seed !== 'none' && !isBytes(seed)) {
    throw reject('seed', "'per-table', 'global', 'none' or a Uint8Array of 16 bytes", seed, 'string');
  }
  if (!isMaxLoad(maxLoad)) throw reject('maxLoad', "a number from 0.1 to 0.95, or 'rust'", maxLoad, 'number');
  if (order !== 'slot' && order !== 'insertion')
    throw reject('order', "'slot' or 'insertion'", order, 'string');
  if (equals !== undefined) requireFunction('equals', equals);
  if (hash !== undefined) requireFunction('hash', hash);
  else if (equals) throw wrongType('With equals, hash', 'a function', hash);
  else if (seed === 'none') throw wrongType("With seed 'none', hash", 'a function', hash);
  return {
    strategy,
    hasValues,
    packs: order === 'slot' && !hash,
    seed: isBytes(seed) ? seedFromBytes(seed, 'seed') : seed,
    maxLoad,
    order,
    hash,
    equals,
  } as TableSettings;
}
