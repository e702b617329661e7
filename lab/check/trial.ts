// Times a workload at one size, beside a control that does the same writes in an order of no meaning.
import type { Task } from '../task.js';
import { audit, type KeySupply } from './keys.js';
import type { AnyTable, Key, Subject } from './subject.js';

export const CHECK_WORKLOADS = ['copy', 'merge', 'drain', 'evict'] as const;
export type Workload = (typeof CHECK_WORKLOADS)[number];
export const needsDelete = (workload: Workload): boolean => workload === 'drain' || workload === 'evict';

/** Milliseconds for each of many equal splits of the work, a whole number of them to a lap. */
export interface Trial {
  workload: number[];
  control: number[];
}

export const LAPS = 32;
/** An eviction turns the table over twice, since some tables go bad only once the old keys are gone. */
export const TURNOVERS = 2;
/** Few enough that the system seldom interrupts a split. */
const STEPS_PER_SPLIT = 256;

function shuffled(keys: Key[]): Key[] {
  const result = keys.slice();
  for (let i = result.length - 1; i > 0; i--) {
    const other = Math.floor(Math.random() * (i + 1));
    const key = result[i];
    result[i] = result[other];
    result[other] = key;
  }
  return result;
}

export class Trials {
  /** The keys as a source of each size yields them. */
  private readonly orders = new Map<number, Key[]>();

  constructor(
    private readonly subject: Subject,
    private readonly supply: KeySupply,
    private readonly now: () => number,
  ) {}

  run(workload: Workload, size: number): Task<Trial, void> {
    if (needsDelete(workload)) return this.deleteFirst(size, workload === 'evict' ? TURNOVERS * size : 0);
    return this.transfer(size, workload === 'merge' ? size : 0);
  }

  private *transfer(size: number, heldCount: number): Task<Trial, void> {
    const { subject, supply } = this;
    const [keys, held] = [supply.slice(0, size), supply.slice(size, size + heldCount)];
    const order = this.orders.get(size) ?? this.audited(yield* this.filled(keys), keys);
    this.orders.set(size, order);
    const target = yield* this.filled(held);
    const workload = yield* this.time(size, (i) => subject.add(target, order[i]));
    this.audited(target, keys.concat(held));

    const [control, mixed] = [yield* this.filled(held), shuffled(order)];
    return { workload, control: yield* this.time(size, (i) => subject.add(control, mixed[i])) };
  }

  /** Deletes the first key until none is left, or once for each of `arrivals` new keys. */
  private *deleteFirst(size: number, arrivals: number): Task<Trial, void> {
    const { subject } = this;
    const keys = this.supply.slice(0, size + arrivals);
    const held = keys.slice(0, size);
    const steps = arrivals || size;
    const replace = (table: AnyTable, key: Key, step: number): void => {
      subject.delete(table, key);
      if (arrivals > 0) subject.add(table, keys[size + step]);
    };
    const table = yield* this.filled(held);
    const deleted: Key[] = [];
    const workload = yield* this.time(steps, (i) => {
      const first = subject.keys(table, 1);
      if (first.length === 0) audit(keys.slice(0, arrivals ? size + i : size), deleted);
      deleted.push(first[0]);
      replace(table, first[0], i);
    });
    this.audited(table, keys, deleted);

    const control = yield* this.filled(held);
    return { workload, control: yield* this.time(steps, (i) => replace(control, keys[i], i)) };
  }

  private audited(table: AnyTable, added: Key[], deleted: Key[] = []): Key[] {
    const yielded = this.subject.keys(table, 2 * added.length + 1);
    audit(added, deleted.concat(yielded));
    return yielded;
  }

  private *filled(keys: Key[]): Task<AnyTable, void> {
    const table = this.subject.create();
    yield* this.time(keys.length, (i) => this.subject.add(table, keys[i]));
    return table;
  }

  private *time(steps: number, step: (index: number) => void): Task<number[], void> {
    const count = LAPS * Math.ceil(steps / LAPS / STEPS_PER_SPLIT);
    const splits: number[] = [];
    for (let split = 0; split < count; split++) {
      const start = this.now();
      repeat(step, Math.floor((steps * split) / count), Math.floor((steps * (split + 1)) / count));
      splits.push(this.now() - start);
      yield;
    }
    return splits;
  }
}

/** Outside the generator, whose loops V8 optimises late. */
function repeat(step: (index: number) => void, from: number, to: number): void {
  for (let i = from; i < to; i++) step(i);
}
