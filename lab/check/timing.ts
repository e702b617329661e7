import { LAPS, type Trial } from './trial.js';

/** How many `times` slower than it should be some work was, and the `ms` that it took. */
export interface Strain {
  times: number;
  ms: number;
}

/** Shorter times say more about the clock than about the table. */
export const SHORTEST_MS = 0.02;

const sum = (laps: number[]): number => laps.reduce((total, ms) => total + ms, 0);

/** All the trials of one size. Noise only adds time, and seldom to the same lap twice, so each lap keeps its best. */
export class Timing {
  trials = 0;
  private laps = Array<number>(LAPS).fill(Number.POSITIVE_INFINITY);
  private controlLaps = this.laps;

  constructor(readonly keys: number) {}

  record({ laps, controlLaps }: Trial): void {
    this.laps = this.laps.map((best, lap) => Math.min(best, laps[lap]));
    this.controlLaps = this.controlLaps.map((best, lap) => Math.min(best, controlLaps[lap]));
    this.trials++;
  }

  get ms(): number {
    return sum(this.laps);
  }

  get controlMs(): number {
    return sum(this.controlLaps);
  }

  get slowdown(): number {
    return this.ms / Math.max(this.controlMs, SHORTEST_MS);
  }

  /** A hump that hardly shows in the total stands out in its lap. A resize does not: the control has it too. */
  get worstLap(): Strain {
    const usual = Math.max(this.controlLaps.toSorted((a, b) => a - b)[LAPS / 2], SHORTEST_MS);
    return this.laps
      .map((ms, lap) => ({ times: ms / Math.max(this.controlLaps[lap], usual), ms }))
      .reduce((worst, strain) => (strain.times > worst.times ? strain : worst));
  }
}
