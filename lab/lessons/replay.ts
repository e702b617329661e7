// A small copy on real tables, with the target's slots recorded after every insert.
import type { Table } from '../../src/table/table.js';
import { type ExperimentConfig, readConfig } from '../experiment/config.js';
import { hashingOf, presizedSlots } from '../experiment/plan.js';
import { plainRun, type Run } from '../experiment/run.js';
import { Source } from '../experiment/source.js';
import { RealTarget } from '../experiment/targets.js';
import type { Task } from '../task.js';

/** Five eighths of 1,024 slots: near the worst load, and few enough slots to draw. */
const KEYS = 640;
export const EMPTY = -1;

export interface Frame {
  /** For each slot of the target, the source slot that its key came from, or EMPTY. */
  origins: Int16Array;
  /** The insert that led here, which the first frame lacks. */
  insert?: { sourceSlot: number; home: number; probes: number; resized: boolean };
}

export interface Replay {
  run: Run;
  /** The source's full slots, in the order of iteration. */
  fullSlots: number[];
  frames: Frame[];
}

function originsIn(target: Table, source: Table): Int16Array {
  return new Int16Array(target.slots).map((_, slot) =>
    target.cells[2 * slot] === 0 ? EMPTY : source.find(target.keyAt(slot)),
  );
}

export function* replayCopy(seed: ExperimentConfig['seed']): Task<Replay> {
  const config = readConfig({ keys: KEYS, presize: 'half', seed, count: true });
  const source = new Source(config);
  const order = new Int32Array(KEYS);
  const sourceSlots = yield* source.iterateInto(order);
  const from = source.filled.table;
  const target = new RealTarget(config, hashingOf(config, 'target'));
  target.resize(presizedSlots(config, sourceSlots));

  const { table } = target;
  const frames: Frame[] = [{ origins: originsIn(table, from) }];
  for (const key of order) {
    const { probes, slots } = table;
    table.put(key);
    const home = table.cells[2 * table.find(key)] & table.mask;
    const insert = {
      sourceSlot: from.find(key),
      home,
      probes: table.probes - probes,
      resized: table.slots > slots,
    };
    frames.push({ origins: originsIn(table, from), insert });
  }
  return {
    run: yield* plainRun(config, source),
    fullSlots: Array.from(order, (key) => from.find(key)),
    frames,
  };
}
