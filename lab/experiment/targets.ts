// The two ways to take in keys: a real table that does the probes, and an occupancy that counts them.
import { kernel } from '../../src/hash/host-kernel.js';
import { BLOCK_KEYS } from '../../src/hash/kernel.js';
import { putAll } from '../../src/table/bulk.js';
import { displacementOf, inlineMark, MAX_SLOTS, MIN_SLOTS } from '../../src/table/cells.js';
import { keyLimit } from '../../src/table/growth.js';
import { linearProbing, robinHood, type Strategy } from '../../src/table/strategies.js';
import { Table } from '../../src/table/table.js';
import { Occupancy } from '../schemes/linear-probing/occupancy.js';
import type { ExperimentConfig } from './config.js';
import { DESIGNS, type Design } from './designs.js';
import type { Hashing } from './plan.js';

/** One step takes a few milliseconds at most, so that work can be stopped between steps. */
export const STEP_KEYS = 2 ** 15;
const STEP_PROBES = 2 ** 21;

const STRATEGIES: Record<ExperimentConfig['table'], Strategy> = {
  'robin-hood': robinHood,
  linear: linearProbing,
};

/** Takes the distinct keys of one list, in order. */
export interface Target {
  readonly size: number;
  readonly slots: number;
  readonly probes: number;
  /** Whether the next key doubles the table first. */
  readonly isFull: boolean;
  resize(slots: number): void;
  /** Inserts one key at least and `keys` at most, and stops when full. */
  insert(keys: Int32Array): void;
}

export class RealTarget implements Target {
  readonly table: Table;
  private readonly growsEarly: Design['growsEarly'];
  private hash: ((key: number) => number) | undefined;
  private farthestLanding = 0;

  constructor(
    config: ExperimentConfig,
    private readonly hashing: Hashing,
  ) {
    const { order = 'slot', growsEarly } = DESIGNS[config.design];
    this.table = new Table(
      STRATEGIES[config.table],
      { seed: hashing.seed, maxLoad: config.maxLoad, order },
      false,
    );
    this.growsEarly = growsEarly;
    this.hash = hashing.forSlots?.(MIN_SLOTS);
  }

  get size(): number {
    return this.table.size;
  }

  get slots(): number {
    return this.table.slots;
  }

  get probes(): number {
    return this.table.probes;
  }

  get isFull(): boolean {
    const { size, limit, slots } = this.table;
    return (
      size >= limit || (slots < MAX_SLOTS && this.growsEarly?.(this.farthestLanding, size, limit) === true)
    );
  }

  resize(slots: number): void {
    const hash = this.hashing.forSlots?.(slots);
    if (hash) this.table.rehash(slots, (key) => hash(key as number));
    else this.table.resize(slots);
    this.hash = hash;
    this.farthestLanding = 0;
  }

  insert(keys: Int32Array): void {
    const { table, hash, growsEarly } = this;
    const enough = table.probes + STEP_PROBES;
    for (let i = 0; i < keys.length && table.probes < enough && !this.isFull; i++) {
      if (growsEarly) this.noteLanding(keys[i]);
      if (hash) table.putInline(keys[i], hash(keys[i]));
      else table.put(keys[i]);
    }
  }

  /** As `insert`, but by the library's faster bulk path, for work that is not timed. */
  insertInBulk(keys: Int32Array): void {
    if (this.hash || this.growsEarly) this.insert(keys);
    else putAll(this.table, keys.subarray(0, this.table.limit - this.size));
  }

  private noteLanding(key: number): void {
    const { table } = this;
    const mark = inlineMark(kernel.int32(table.seed, key));
    const landing = displacementOf(mark, ~table.seekInline(key, mark), table.mask);
    this.farthestLanding = Math.max(this.farthestLanding, landing);
  }
}

export class CountedTarget implements Target {
  size = 0;
  probes = 0;
  private occupancy = new Occupancy(MIN_SLOTS);

  /** @param allKeys the list that will be inserted: a resize goes over its start again */
  constructor(
    private readonly config: ExperimentConfig,
    private readonly hashing: Hashing,
    private readonly allKeys: Int32Array,
  ) {}

  get slots(): number {
    return this.occupancy.slots;
  }

  get isFull(): boolean {
    return this.room === 0;
  }

  resize(slots: number): void {
    this.occupancy = new Occupancy(slots);
    this.occupy(this.allKeys.subarray(0, this.size));
  }

  insert(keys: Int32Array): void {
    const fitting = keys.subarray(0, this.room);
    this.probes += this.occupy(fitting);
    this.size += fitting.length;
  }

  private get room(): number {
    return keyLimit(this.slots, this.config.maxLoad) - this.size;
  }

  private occupy(keys: Int32Array): number {
    const { occupancy } = this;
    const hash = this.hashing.forSlots?.(occupancy.slots);
    let probes = 0;
    for (let from = 0; from < keys.length; from += BLOCK_KEYS) {
      const block = keys.subarray(from, from + BLOCK_KEYS);
      const hashes = hash ? block.map(hash) : kernel.int32Block(this.hashing.seed, block, block.length);
      for (let i = 0; i < block.length; i++) probes += occupancy.insert(hashes[i]);
    }
    return probes;
  }
}
