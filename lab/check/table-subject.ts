// Times a JavaScript table in this thread, and audits the keys that it gives back.
import type { Task } from '../task.js';
import { audit, type Key, KeySupply, type KeyType, MODULUS, MULTIPLIER } from './keys.js';
import { reproduction } from './reproduction.js';
import type { Request, Subject, Work } from './subject.js';
import { type AnyTable, TableAccess } from './table-access.js';
import { splitsFor } from './timing.js';
import { WORKLOADS, type Workload } from './workloads.js';

const MS_BETWEEN_YIELDS = 5;
/** Enough that two seeds all but never give one order. */
const KEYS_TO_SHOW_A_SEED = 100;
/** Fixed, so that the trials of a size do the same work in each split. */
const SHUFFLE_SEED = 123_456_789;

function shuffled(keys: Key[]): Key[] {
  const result = keys.slice();
  for (let i = result.length - 1, x = SHUFFLE_SEED; i > 0; i--) {
    x = (x * MULTIPLIER) % MODULUS;
    const other = x % (i + 1);
    const key = result[i];
    result[i] = result[other];
    result[other] = key;
  }
  return result;
}

/** Outside the generator, whose loops V8 optimises late. */
function repeat(step: (index: number) => void, from: number, to: number): void {
  for (let i = from; i < to; i++) step(i);
}

export class TableSubject implements Subject {
  private readonly supply: KeySupply;
  private readonly access: TableAccess;

  constructor(
    factory: unknown,
    private readonly keyType: KeyType,
    private readonly now = (): number => performance.now(),
  ) {
    this.supply = new KeySupply(keyType);
    this.access = new TableAccess(factory, this.supply.slice(0, 1)[0]);
  }

  obstacleTo(workload: Workload): string | undefined {
    if (!WORKLOADS[workload].deletes) return undefined;
    if (!this.access.deleter) return `The table must have a delete or remove method for ${workload}`;
    this.access.requirePlainDelete();
    return undefined;
  }

  time(request: Request): Task<number[], void> {
    return WORKLOADS[request.workload].deletes ? this.deleteKeys(request) : this.transfer(request);
  }

  reproduction(work: Work, hasDefect: boolean): string {
    return reproduction({ ...work, access: this.access, keyType: this.keyType, hasDefect });
  }

  looksSeeded(): boolean {
    const keys = this.supply.slice(0, KEYS_TO_SHOW_A_SEED);
    const order = (): string => {
      const table = this.access.create();
      for (const key of keys) this.access.add(table, key);
      return this.access.keys(table, keys.length).join();
    };
    const first = order();
    return order() !== first;
  }

  private *transfer({ workload, arm, keys: size, splits }: Request): Task<number[], void> {
    const { access, supply } = this;
    const keys = supply.slice(0, size);
    const held = supply.slice(size, size + size * WORKLOADS[workload].sizes[0]);
    // Shuffled, or the control alone would read string keys in the order in which they lie in memory.
    const order = arm === 'plain' ? shuffled(keys) : this.audited(yield* this.filled(keys), keys);
    const target = yield* this.filled(held);
    const times = yield* this.timeSplits(size, splits, (i) => access.add(target, order[i]));
    if (arm === 'iterated') this.audited(target, keys.concat(held));
    return times;
  }

  private *deleteKeys({ workload, arm, keys: size, steps, splits }: Request): Task<number[], void> {
    const { access } = this;
    const { refills } = WORKLOADS[workload];
    const keys = this.supply.slice(0, refills ? size + steps : size);
    const table = yield* this.filled(keys.slice(0, size));
    const replace = (key: Key, step: number): void => {
      access.delete(table, key);
      if (refills) access.add(table, keys[size + step]);
    };
    if (arm === 'plain') return yield* this.timeSplits(steps, splits, (i) => replace(keys[i], i));

    const deleted = keys.slice(0, steps);
    const times = yield* this.timeSplits(steps, splits, (i) => {
      const first = access.keys(table, 1);
      if (first.length === 0) audit(keys.slice(0, refills ? size + i : size), deleted.slice(0, i));
      deleted[i] = first[0];
      replace(first[0], i);
    });
    this.audited(table, keys, deleted);
    return times;
  }

  private audited(table: AnyTable, added: Key[], deleted: Key[] = []): Key[] {
    const yielded = this.access.keys(table, 2 * added.length + 1);
    audit(added, deleted.concat(yielded));
    return yielded;
  }

  private *filled(keys: Key[]): Task<AnyTable, void> {
    const table = this.access.create();
    yield* this.timeSplits(keys.length, splitsFor(keys.length), (i) => this.access.add(table, keys[i]));
    return table;
  }

  private *timeSplits(steps: number, splits: number, step: (index: number) => void): Task<number[], void> {
    const times: number[] = [];
    for (let split = 0, lastYield = this.now(); split < splits; split++) {
      const start = this.now();
      repeat(step, Math.floor((steps * split) / splits), Math.floor((steps * (split + 1)) / splits));
      const end = this.now();
      times.push(end - start);
      if (end - lastYield < MS_BETWEEN_YIELDS) continue;
      yield;
      lastYield = end;
    }
    return times;
  }
}
