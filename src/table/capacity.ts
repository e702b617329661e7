// How many slots a number of keys needs.

export const MIN_SLOTS = 32;
export const MAX_SLOTS = 2 ** 28;

/** The highest load that a table allows: from 0.1 to 0.95, or `'rust'` for Rust 1.12's 10/11. */
export type MaxLoad = number | 'rust';

export const DEFAULT_MAX_LOAD = 0.9;

export function isMaxLoad(value: unknown): value is MaxLoad {
  return value === 'rust' || (typeof value === 'number' && value >= 0.1 && value <= 0.95);
}

/** The most keys that `slots` slots hold. */
export function keyLimit(slots: number, maxLoad: MaxLoad): number {
  return Math.floor(maxLoad === 'rust' ? (10 * slots + 9) / 11 : maxLoad * slots);
}

/** The fewest slots that hold `keys` keys. */
export function slotsFor(keys: number, maxLoad: MaxLoad): number {
  const most = keyLimit(MAX_SLOTS, maxLoad);
  if (keys > most)
    throw new RangeError(`A table with maxLoad ${maxLoad} holds at most ${most} keys, got ${keys}`);
  let slots = MIN_SLOTS;
  while (keyLimit(slots, maxLoad) < keys) slots *= 2;
  return slots;
}

/** Whether the keys are so few that the table should shrink: under an eighth of its limit. */
export const isSparse = (keys: number, limit: number): boolean => 8 * keys < limit;
