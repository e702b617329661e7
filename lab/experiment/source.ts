import { kernel } from '../../src/hash/host-kernel.js';
import { openCursor } from '../../src/table/cursors.js';
import { slotsFor } from '../../src/table/growth.js';
import type { Task } from '../task.js';
import type { ExperimentConfig } from './config.js';
import { DESIGNS } from './designs.js';
import { hashingOf } from './plan.js';
import { RealTarget, STEP_KEYS } from './targets.js';

export function countFrom(first: number, keys: Int32Array): Int32Array {
  for (let i = 0; i < keys.length; i++) keys[i] = first + i;
  return keys;
}

/** A real table of the keys from 1 up. It only grows, so a sweep can use one for all its sizes. */
export class Source {
  readonly filled: RealTarget;

  constructor(private readonly config: ExperimentConfig) {
    this.filled = new RealTarget(config, hashingOf(config, 'source'));
  }

  /** Grows to `order.length` keys, writes them into `order` as iteration yields them, and returns the slots. */
  *iterateInto(order: Int32Array): Task<number> {
    const { filled, config } = this;
    const design = DESIGNS[config.design];
    countFrom(1, order);
    // This order is known without the table, whose entries might not fit the heap.
    if (design.order === 'insertion') return slotsFor(order.length, config.maxLoad);

    while (filled.size < order.length) {
      if (filled.isFull) filled.resize(2 * filled.slots);
      filled.insertInBulk(order.subarray(filled.size, filled.size + STEP_KEYS));
      yield { fraction: filled.size / order.length };
    }
    const { table } = filled;
    const walk = design.walk?.(table.slots, kernel.int32(table.seed, 0) >>> 0);
    let slot = walk?.start ?? 0;
    const cursor = openCursor(table);
    const nextKey = (): number => {
      if (!walk) return (cursor.advance() && cursor.key()) as number;
      for (;;) {
        const at = slot;
        slot = (slot + walk.step) & table.mask;
        if (table.cells[2 * at] !== 0) return table.keyAt(at) as number;
      }
    };
    for (let from = 0; from < order.length; from += STEP_KEYS) {
      readKeys(order.subarray(from, from + STEP_KEYS), nextKey);
      yield { fraction: 1 };
    }
    return table.slots;
  }
}

function readKeys(into: Int32Array, nextKey: () => number): void {
  for (let i = 0; i < into.length; i++) into[i] = nextKey();
}
