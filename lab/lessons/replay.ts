// A small copy on real tables, with the target's slots recorded after every insert.
import { max, sum } from 'd3-array';
import { type ExperimentConfig, readConfig } from '../experiment/config.js';
import { presizedSlots, rulesOf } from '../experiment/plan.js';
import { plainRun, type Run } from '../experiment/run.js';
import { Source } from '../experiment/source.js';
import { GrowingTable } from '../schemes/growing-table.js';
import type { Task } from '../task.js';

/** Five eighths of 1,024 slots: near the worst load, and few enough slots to draw. */
const KEYS = 640;

export interface Frame {
  slots: number;
  /** The target's slot of each key so far, in the order of their arrival. */
  places: Int16Array;
  /** The insert that led here, which the first frame lacks. `filled` is the slot that gained a key. */
  insert?: { home: number; filled: number; probes: number };
}

export interface Replay {
  run: Run;
  /** The source's slot of each key, in the order of iteration. */
  origins: Int16Array;
  /** The home of each of those keys in the target, before it grows. */
  homes: Int16Array;
  /** Two keys whose homes in the source lie one target's length apart, and their homes in the target. */
  pair: { from: number; to: number }[];
  frames: Frame[];
  /** The most keys that one slot ever holds. */
  depth: number;
}

/** The slot of each of the keys from 1 to `most`, at the key's index. */
export function slotsByKey(table: GrowingTable, most: number): Int32Array {
  const [slots, keys] = [new Int32Array(most + 1), new Int32Array(table.size)];
  for (let slot = 0; slot < table.slots; slot++) {
    for (let i = table.read(keys, slot) - 1; i >= 0; i--) slots[keys[i]] = slot;
  }
  return slots;
}

function placesOf(table: GrowingTable, order: Int32Array): Int16Array {
  const slots = slotsByKey(table, KEYS);
  return new Int16Array(order.subarray(0, table.size).map((key) => slots[key]));
}

function pairOf(order: Int32Array, source: GrowingTable, target: GrowingTable): Replay['pair'] {
  const homes = Array.from(order, (key) => ({ from: source.homeOf(key), to: target.homeOf(key) }));
  // The search starts a quarter of the way into the source, where the picture has room for labels.
  const pairs = homes
    .filter(({ from }) => from >= target.slots / 2)
    .map((left) => [left, homes.find(({ from }) => from === left.from + target.slots)]);
  return pairs.find(([, right]) => right) as Replay['pair'];
}

function depthOf(places: Int16Array): number {
  const keys: number[] = [];
  for (const slot of places) keys[slot] = (keys[slot] ?? 0) + 1;
  return max(keys) ?? 0;
}

export function* replayCopy({ table, seed }: Pick<ExperimentConfig, 'table' | 'seed'>): Task<Replay> {
  const config = readConfig({ table, seed, keys: KEYS, presize: 'half', count: true });
  const source = new Source(config);
  const order = new Int32Array(KEYS);
  const target = new GrowingTable(rulesOf(config, 'target'), 'read');
  target.resize(presizedSlots(config, yield* source.iterateInto(order)), order);
  const pair = pairOf(order, source.table, target);
  const homes = Int16Array.from(order, (key) => target.homeOf(key));

  const frames: Frame[] = [{ slots: target.slots, places: new Int16Array() }];
  for (const [held, key] of order.entries()) {
    const { probes } = target;
    let before = frames[held].places;
    for (target.step(order, held + 1); target.size === held; target.step(order, held + 1))
      before = placesOf(target, order);
    const places = placesOf(target, order);
    // Robin Hood moves other keys too, but only one slot is new.
    const filled = sum(places) - sum(before);
    const insert = { home: target.homeOf(key), filled, probes: target.probes - probes };
    frames.push({ slots: target.slots, places, insert });
    yield { fraction: held / KEYS };
  }
  const origins = placesOf(source.table, order);
  const fullest = frames.filter(({ slots }, i) => slots !== frames[i + 1]?.slots);
  const depth = Math.max(depthOf(origins), ...fullest.map(({ places }) => depthOf(places)));
  return { run: yield* plainRun(config, source), origins, homes, pair, frames, depth };
}
