import { countFrom, GrowingTable, STEP_KEYS } from '../schemes/growing-table.js';
import type { Task } from '../task.js';
import type { ExperimentConfig } from './config.js';
import { DESIGNS } from './designs.js';
import { rulesOf, slotsOf } from './plan.js';
import { int32Hash } from './sip-hash.js';

/** A real table of the keys from 1 up. It only grows, so a sweep can use one for all its sizes. */
export class Source {
  readonly table: GrowingTable;

  constructor(private readonly config: ExperimentConfig) {
    this.table = new GrowingTable(rulesOf(config, 'source'), 'read');
  }

  /** Grows to `order.length` keys, writes them into `order` as iteration yields them, and returns the slots. */
  *iterateInto(order: Int32Array): Task<number> {
    const { table, config } = this;
    const design = DESIGNS[config.design];
    countFrom(1, order);
    if (design.order === 'insertion') return slotsOf(config, order.length);

    while (table.size < order.length) {
      table.step(order, order.length);
      yield { fraction: table.size / order.length };
    }
    const { slots } = table;
    const { start = 0, step = 1 } = design.walk?.(slots, int32Hash(config.sipKey)(0) >>> 0) ?? {};
    for (let walked = 0, length = 0; walked < slots; walked += STEP_KEYS) {
      const count = Math.min(STEP_KEYS, slots - walked);
      length += table.read(
        order.subarray(length),
        (start + ((walked * step) % slots)) % slots,
        count,
        step % slots,
      );
      yield { fraction: 1 };
    }
    return slots;
  }
}
