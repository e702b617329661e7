// The steps of one operation, derived from a real table's slots before and after it.
import { kernel } from '../../src/hash/host-kernel.js';
import { displacementOf } from '../../src/table/cells.js';
import type { Table } from '../../src/table/table.js';
import { DEFAULT_CONFIG, type ExperimentConfig } from '../experiment/config.js';
import { hashingOf } from '../experiment/plan.js';
import { RealTarget } from '../experiment/targets.js';

export interface Resident {
  key: string;
  home: number;
}

export type Board = (Resident | undefined)[];

export interface Step {
  board: Board;
  /** The slot that the step looks at. */
  slot?: number;
  text: string;
}

const { seed } = hashingOf(DEFAULT_CONFIG, 'source');

export const homeOf = (key: string, slots: number): number => kernel.string(seed, key) & (slots - 1);

const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;
const named = (key: string): string => `“${key}”`;

export class Walkthrough {
  readonly table: Table;

  constructor(strategy: ExperimentConfig['table']) {
    this.table = new RealTarget({ ...DEFAULT_CONFIG, table: strategy }, { seed }).table;
  }

  board(): Board {
    const { table } = this;
    return Array.from({ length: table.slots }, (_, slot) => {
      const mark = table.cells[2 * slot];
      return mark === 0 ? undefined : { key: table.keyAt(slot) as string, home: mark & table.mask };
    });
  }

  find(key: string): Step[] {
    const { mask } = this.table;
    const board = this.board();
    const found = this.table.find(key);
    const last = found < 0 ? ~found : found;
    const steps = [this.hashing(key, board)];
    const home = homeOf(key, mask + 1);
    for (let slot = home; slot !== last; slot = (slot + 1) & mask) {
      steps.push({
        board,
        slot,
        text: `Slot ${slot} holds ${named(board[slot]?.key ?? '')}, another key. Move on.`,
      });
    }
    const resident = board[last];
    const distance = displacementOf(home, last, mask);
    let text = `Slot ${last} is empty, so ${named(key)} is not in the table.`;
    if (found >= 0) text = `Slot ${last} holds ${named(key)}: found, at displacement ${distance}.`;
    else if (resident) {
      text =
        `${named(resident.key)} sits at displacement ${displacementOf(resident.home, last, mask)}. ${named(key)}, ` +
        `at ${distance} by now, would have taken this slot, so it is not in the table.`;
    }
    return [...steps, { board, slot: last, text }];
  }

  insert(key: string): Step[] {
    const { table } = this;
    if (table.find(key) >= 0)
      return [...this.find(key), this.pause(`${named(key)} is present already, so nothing changes.`)];
    const steps: Step[] = [];
    if (table.size === table.limit) {
      steps.push(
        this.pause(`One more key would pass the limit of ${table.limit} keys in ${table.slots} slots.`),
      );
      table.resize(2 * table.slots);
      steps.push(
        this.pause(`Resize: ${table.slots} slots now. One more bit of each hash gives the key’s new home.`),
      );
    }
    let board = this.board();
    steps.push(this.hashing(key, board));
    table.put(key);
    const after = this.board();
    let carried: Resident = { key, home: homeOf(key, table.slots) };
    for (let slot = carried.home, probes = 1; ; slot = (slot + 1) & table.mask, probes++) {
      const resident = board[slot];
      board = board.with(slot, after[slot]);
      const distance = displacementOf(carried.home, slot, table.mask);
      if (!resident) {
        const text = `Slot ${slot} is empty. ${named(carried.key)} takes it, at displacement ${distance}. The insert cost ${count(probes, 'probe')}.`;
        return [...steps, { board, slot, text }];
      }
      const both = `${named(resident.key)} is at displacement ${displacementOf(resident.home, slot, table.mask)}, ${named(carried.key)} at ${distance}`;
      const isSwap = after[slot]?.key !== resident.key;
      const text = isSwap
        ? `Swap: ${both}. The one farther from home takes slot ${slot}, and ${named(resident.key)} is carried on.`
        : `Slot ${slot} is full: ${both}. ${named(carried.key)} moves on.`;
      steps.push({ board, slot, text });
      if (isSwap) carried = resident;
    }
  }

  delete(key: string): Step[] {
    const steps = this.find(key);
    let hole = this.table.find(key);
    if (hole < 0) return steps;
    let board = this.board().with(hole, undefined);
    steps.push({
      board,
      slot: hole,
      text: `${named(key)} is removed. A search would stop at this gap, so later keys may have to fill it.`,
    });
    // Reserved, so that the table does not shrink in the middle of the explanation.
    this.table.reserve(this.table.limit);
    this.table.delete(key);
    const after = this.board();
    for (let moved = after[hole]; moved; moved = after[hole]) {
      const from = board.findIndex((resident) => resident?.key === moved?.key);
      board = board.with(hole, moved).with(from, undefined);
      steps.push({
        board,
        slot: hole,
        text: `Backward shift: ${named(moved.key)} moves from slot ${from} to slot ${hole}, nearer to its home.`,
      });
      hole = from;
    }
    return [
      ...steps,
      {
        board,
        slot: hole,
        text: `No later key passed slot ${hole} on the way from its home, so it stays empty.`,
      },
    ];
  }

  pause(text: string): Step {
    return { board: this.board(), text };
  }

  private hashing(key: string, board: Board): Step {
    const slot = homeOf(key, board.length);
    return {
      board,
      slot,
      text: `${named(key)} is hashed. The low ${Math.log2(board.length)} bits make slot ${slot} its home.`,
    };
  }
}

/** The first of "a" to "z", "aa" to "zz" and so on that passes the test. */
export function firstName(passes: (name: string) => boolean): string {
  const nameOf = (n: number): string =>
    (n < 26 ? '' : nameOf(Math.floor(n / 26) - 1)) + String.fromCharCode(97 + (n % 26));
  for (let n = 0; ; n++) if (passes(nameOf(n))) return nameOf(n);
}

/** Short keys whose real hashes have these homes. */
export function namesWithHomes(homes: number[], slots: number): string[] {
  const names: string[] = [];
  for (const home of homes)
    names.push(firstName((name) => homeOf(name, slots) === home && !names.includes(name)));
  return names;
}
