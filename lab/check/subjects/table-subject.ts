// Times a JavaScript table in this thread, and checks the keys that it gives back.
import { shuffler } from 'd3-array';
import type { OrderRequest } from '../../fingerprint/take.js';
import type { Task } from '../../task.js';
import type { CheckOptions } from '../options.js';
import { type CheckWorkload, WORKLOADS } from '../workloads.js';
import { audit, type Key, KeySupply, type KeyType, MODULUS, MULTIPLIER, numberOf } from './keys.js';
import { reproduction } from './reproduction.js';
import {
  type Repeat,
  type Request,
  RequestFailure,
  type Subject,
  UnfitSubject,
  type Work,
} from './subject.js';
import { type AnyTable, lacksDelete, TableAccess } from './table-access.js';

const MS_BETWEEN_YIELDS = 5;
/** While a table is filled, the clock is read this often, to see whether it is time to yield. */
const KEYS_BETWEEN_CLOCK_READS = 256;
const MAX_MESSAGE_LENGTH = 400;
/** Fixed, so that the trials of a size do the same work in each split. */
const SHUFFLE_SEED = 123_456_789;

function shuffled(keys: Key[]): Key[] {
  let x = SHUFFLE_SEED;
  const random = (): number => {
    x = (x * MULTIPLIER) % MODULUS;
    return x / MODULUS;
  };
  return shuffler(random)(keys.slice());
}

/** This loop is not in the generator that calls it, because V8 is slow to optimise loops in generators. */
function repeat(step: (index: number) => void, from: number, to: number): void {
  for (let i = from; i < to; i++) step(i);
}

/** What was thrown, in one line that ends a sentence. */
export function describeThrown(error: unknown): string {
  const text =
    error instanceof Error || Object(error) !== error ? String(error) : 'an object that is no Error';
  return text
    .replace(/\s*\n\s*/g, ' ')
    .slice(0, MAX_MESSAGE_LENGTH)
    .replace(/\.?$/, '.');
}

/** Turns an error that the table throws into a `crash`, and lets our own errors through. */
function* guarded<Result>(task: Task<Result, void>): Task<Result, void> {
  try {
    return yield* task;
  } catch (error) {
    if (error instanceof RequestFailure || error instanceof UnfitSubject) throw error;
    throw new RequestFailure('crash', `It threw ${describeThrown(error)}`, { cause: error });
  }
}

export class TableSubject implements Subject {
  private readonly supply: KeySupply;
  readonly access: TableAccess;

  constructor(
    factory: unknown,
    private readonly keyType: KeyType,
    private readonly now = (): number => performance.now(),
    private readonly addAll?: CheckOptions['addAll'],
  ) {
    this.supply = new KeySupply(keyType);
    this.access = new TableAccess(factory, this.supply.slice(0, 1)[0]);
  }

  async obstacleTo(workload: CheckWorkload): Promise<string | undefined> {
    if (!WORKLOADS[workload].deletes) return undefined;
    if (!this.access.deleter) return lacksDelete(workload);
    this.access.requirePlainDelete();
    return undefined;
  }

  time(request: Request): Task<number[], void> {
    return guarded(WORKLOADS[request.workload].deletes ? this.deleteKeys(request) : this.transfer(request));
  }

  order(request: OrderRequest): Task<number[], void> {
    return guarded(this.readOrders(request));
  }

  timeBulk(work: Work): Task<number | undefined, void> {
    return guarded(this.transferAtOnce(work));
  }

  reproduction(work: Repeat): string {
    return reproduction(work, this.access, this.keyType);
  }

  private *readOrders({ keys, steps }: OrderRequest): Task<number[], void> {
    const [source, target] = this.newPair();
    yield* this.filled(this.supply.slice(0, keys), source);
    yield* this.filled(this.supply.slice(0, steps), target);
    return this.access
      .keys(source, keys + 1)
      .concat(this.access.keys(target, steps + 1))
      .map(numberOf);
  }

  /** The keys of the source, and those that the target starts with. */
  private keysFor({ workload, keys }: Work): [Key[], Key[]] {
    return [this.supply.slice(0, keys), this.supply.slice(keys, keys + keys * WORKLOADS[workload].sizes[0])];
  }

  private *transfer(request: Request): Task<number[], void> {
    const { access } = this;
    const { arm, steps, splits } = request;
    const [keys, held] = this.keysFor(request);
    const [source, target] = this.newPair();
    // Shuffled, or the control alone would read string keys in the order in which they lie in memory.
    const order = arm === 'plain' ? shuffled(keys) : this.audited(yield* this.filled(keys, source), keys);
    yield* this.filled(held, target);
    const times = yield* this.timeSplits(steps, splits, (i) => access.add(target, order[i]));
    this.audited(target, order.slice(0, steps).concat(held));
    return times;
  }

  private *transferAtOnce(work: Work): Task<number | undefined, void> {
    const { addAll } = this;
    if (!addAll) return undefined;
    const [keys, held] = this.keysFor(work);
    const [source, target] = this.newPair();
    yield* this.filled(keys, source);
    yield* this.filled(held, target);
    const [ms] = yield* this.timeSplits(1, 1, () => addAll(target, source));
    this.audited(target, keys.concat(held));
    return ms;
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
    const deleted = keys.slice(0, steps);
    const replaceFirst = (i: number): void => {
      const first = access.keys(table, 1);
      if (first.length === 0) audit(keys.slice(0, refills ? size + i : size), deleted.slice(0, i));
      deleted[i] = first[0];
      replace(first[0], i);
    };
    const times = yield* this.timeSplits(
      steps,
      splits,
      arm === 'plain' ? (i) => replace(keys[i], i) : replaceFirst,
    );
    this.audited(table, keys, deleted);
    return times;
  }

  private audited(table: AnyTable, added: Key[], deleted: Key[] = []): Key[] {
    const yielded = this.access.keys(table, 2 * added.length + 1);
    audit(added, deleted.concat(yielded));
    return yielded;
  }

  /** Both are made at once, so that tables which take their seed from the clock share it, as they would in use. */
  private newPair(): [source: AnyTable, target: AnyTable] {
    return [this.access.create(), this.access.create()];
  }

  private *filled(keys: Key[], table = this.access.create()): Task<AnyTable, void> {
    yield* this.timeSplits(keys.length, Math.ceil(keys.length / KEYS_BETWEEN_CLOCK_READS), (i) =>
      this.access.add(table, keys[i]),
    );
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
