// A small copy on real tables, with the target's slots recorded after every insert.
import { type ExperimentConfig, readConfig } from '../experiment/config.js';
import { presizedSlots, rulesOf } from '../experiment/plan.js';
import { plainRun, type Run } from '../experiment/run.js';
import { Source } from '../experiment/source.js';
import { GrowingTable } from '../schemes/growing-table.js';
import type { Task } from '../task.js';

/** Five eighths of 1,024 slots: near the worst load, and few enough slots to draw. */
const KEYS = 640;
export const EMPTY = -1;

export interface Frame {
  /** For each slot of the target, the source slot that its key came from, or EMPTY. */
  origins: Int16Array;
  /** The insert that led here, which the first frame lacks. */
  insert?: { sourceSlot: number; home: number; probes: number };
}

export interface Replay {
  run: Run;
  /** The source's full slots, in the order of iteration. */
  fullSlots: number[];
  frames: Frame[];
}

/** The first key of each slot, or EMPTY. */
export function keysBySlot(table: GrowingTable): Int32Array {
  const keys = new Int32Array(table.size);
  return new Int32Array(table.slots).map((_, slot) => (table.read(keys, slot) > 0 ? keys[0] : EMPTY));
}

export function* replayCopy(seed: ExperimentConfig['seed']): Task<Replay> {
  const config = readConfig({ keys: KEYS, presize: 'half', seed, count: true });
  const source = new Source(config);
  const order = new Int32Array(KEYS);
  const target = new GrowingTable(rulesOf(config, 'target'), 'read');
  target.resize(presizedSlots(config, yield* source.iterateInto(order)), order);
  const sourceSlots = new Map(Array.from(keysBySlot(source.table), (key, slot) => [key, slot]));
  const slotOf = (key: number): number => (key === EMPTY ? EMPTY : (sourceSlots.get(key) as number));
  const origins = (): Int16Array => new Int16Array(keysBySlot(target).map(slotOf));

  const frames: Frame[] = [{ origins: origins() }];
  for (const [held, key] of order.entries()) {
    const { probes } = target;
    while (target.size === held) target.step(order, held + 1);
    const insert = { sourceSlot: slotOf(key), home: target.homeOf(key), probes: target.probes - probes };
    frames.push({ origins: origins(), insert });
  }
  return { run: yield* plainRun(config, source), fullSlots: Array.from(order, slotOf), frames };
}
