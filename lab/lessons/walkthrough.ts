// The steps of one operation, derived from a real table's slots before and after it.
import { formatCounted } from '../report/format.js';
import { LinearTable, linear } from '../schemes/linear-probing/linear-probing.js';
import { keyLimit } from '../schemes/scheme.js';
import { type HomeRule, hashOf, isOwnHash } from './typed-keys.js';

export const STRATEGIES = ['linear', 'robin-hood'] as const;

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

export const displacementOf = (home: number, slot: number, mask: number): number => (slot - home) & mask;

const named = (key: string): string => `“${key}”`;

export class Walkthrough {
  readonly table: LinearTable;
  size = 0;
  /** The table holds each key as its index here. */
  private readonly names: string[] = [];

  constructor(
    strategy: (typeof STRATEGIES)[number],
    private readonly rule: HomeRule,
  ) {
    this.table = new LinearTable(strategy, linear.sizes[0]);
  }

  get limit(): number {
    return keyLimit(this.table.slots, linear.defaultMaxLoad);
  }

  homeOf(key: string, slots = this.table.slots): number {
    return hashOf(key, this.rule) & (slots - 1);
  }

  /** In the order of their insertion. */
  keys(): string[] {
    return this.names.filter((key, i) => this.names.lastIndexOf(key) === i && this.seek(key) >= 0);
  }

  grow(): void {
    this.table.resize(2 * this.table.slots);
  }

  board(): Board {
    return Array.from({ length: this.table.slots }, (_, slot) => {
      const key = this.names[this.table.keyAt(slot) ?? -1];
      return key === undefined ? undefined : { key, home: this.homeOf(key) };
    });
  }

  /** The key's slot, or else ~(the slot where it belongs). */
  seek(key: string): number {
    return this.table.seek(this.names.lastIndexOf(key), hashOf(key, this.rule));
  }

  /** Adds a new key with no steps. There must be room. */
  put(key: string): void {
    this.table.insert(this.names.push(key) - 1, hashOf(key, this.rule));
    this.size++;
  }

  find(key: string): Step[] {
    const mask = this.table.slots - 1;
    const board = this.board();
    const found = this.seek(key);
    const last = found < 0 ? ~found : found;
    const steps = [this.hashing(key, board)];
    const home = this.homeOf(key);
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
    if (this.seek(key) >= 0)
      return [...this.find(key), this.pause(`${named(key)} is present already, so nothing changes.`)];
    const steps: Step[] = [];
    if (this.size === this.limit) {
      steps.push(
        this.pause(`One more key would pass the limit of ${this.limit} keys in ${table.slots} slots.`),
      );
      this.grow();
      steps.push(
        this.pause(`Resize: ${table.slots} slots now. Each key’s new home is its hash mod ${table.slots}.`),
      );
    }
    let board = this.board();
    steps.push(this.hashing(key, board));
    this.put(key);
    const mask = table.slots - 1;
    const after = this.board();
    let carried: Resident = { key, home: this.homeOf(key) };
    for (let slot = carried.home, probes = 1; ; slot = (slot + 1) & mask, probes++) {
      const resident = board[slot];
      board = board.with(slot, after[slot]);
      const distance = displacementOf(carried.home, slot, mask);
      if (!resident) {
        const text = `Slot ${slot} is empty. ${named(carried.key)} takes it, at displacement ${distance}. The insert cost ${formatCounted(probes, 'probe')}.`;
        return [...steps, { board, slot, text }];
      }
      const both = `${named(resident.key)} is at displacement ${displacementOf(resident.home, slot, mask)}, ${named(carried.key)} at ${distance}`;
      const isSwap = after[slot]?.key !== resident.key;
      const text = isSwap
        ? `Swap: ${both}. ${named(carried.key)} takes slot ${slot}, and ${named(resident.key)} moves on.`
        : `Slot ${slot} is full: ${both}. ${named(carried.key)} moves on.`;
      steps.push({ board, slot, text });
      if (isSwap) carried = resident;
    }
  }

  delete(key: string): Step[] {
    const steps = this.find(key);
    let hole = this.seek(key);
    if (hole < 0) return steps;
    let board = this.board().with(hole, undefined);
    steps.push({
      board,
      slot: hole,
      text: `${named(key)} is removed. A search would stop at this gap, so later keys may have to fill it.`,
    });
    this.table.removeAt(hole);
    this.size--;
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
    const slot = this.homeOf(key);
    const text = isOwnHash(key, this.rule)
      ? `${key} mod ${board.length} = ${slot}, so slot ${slot} is its home.`
      : `${named(key)} is hashed. The low ${Math.log2(board.length)} bits make slot ${slot} its home.`;
    return { board, slot, text };
  }
}
