// Copies a table's keys, either all of them or the chosen ones.
import type { TableSettings } from '../api/options.js';
import { isSparse, keyLimit, slotsFor } from '../capacity.js';
import { Store } from '../store.js';
import { listOf } from './listing.js';
import type { KeySource } from './sources.js';
import { putAll } from './writes.js';

/** Some keys of a table: in `flags`, 1 or 0 for each key that `listFor` gives. */
export interface Choice {
  flags: Uint8Array;
  count: number;
}

/** Whether the order in which keys are added shows in the order of iteration. */
export const keepsOrder = ({ order, seed }: TableSettings): boolean =>
  order === 'insertion' || seed !== 'per-table';

/** Lists the source's keys, in iteration order if that matters to a target with these settings. */
export const listFor = (settings: TableSettings, source: Store): KeySource =>
  listOf(source, keepsOrder(settings));

/** A new store of the source's keys. It reuses their hashes where it can, and otherwise adds each key afresh. */
export function copyOf(source: Store, settings = source.settings, choice?: Choice): Store {
  const { table, list } = source;
  if (list && !choice && settings === source.settings) return new Store(settings, list.copy());
  const count = choice?.count ?? source.size;
  const isMostlyEmpty = isSparse(count, keyLimit(source.slots, settings.maxLoad));
  if (!isMostlyEmpty && table?.sharesSlotsWith(settings))
    return new Store(settings, table.copy(choice?.flags));

  const copy = new Store(settings);
  // Under a fixed seed, the source's dense stretches could overlap in a smaller table, and form one cluster.
  const keepsSlots = settings.seed !== 'per-table' && !(choice && isMostlyEmpty);
  copy.growTo(Math.max(slotsFor(count, settings.maxLoad), keepsSlots ? source.slots : 0), count);
  const keys = listFor(settings, source);
  if (count > 0) putAll(copy, choice ? chosenFrom(keys, choice) : keys);
  return copy;
}

/** A copy that has the reserved room too. */
export function cloneOf(source: Store): Store {
  const copy = copyOf(source);
  if (source.table) copy.reserveSlots(source.table.reservedSlots);
  return copy;
}

/** For a Set only. */
function chosenFrom(all: KeySource, { flags, count: length }: Choice): KeySource {
  let listed = 0;
  return {
    length,
    read(keys) {
      let count = 0;
      while (count === 0 && listed < all.length) {
        const found = all.read(keys);
        for (let i = 0; i < found; i++) if (flags[listed++]) keys[count++] = keys[i];
      }
      return count;
    },
  };
}
