import { LAPS, type Trial } from './trial.js';

/** How many `times` slower than it should be some work was, and the `ms` that it took. */
export interface Strain {
  times: number;
  ms: number;
}

/** Shorter times say more about the clock than about the table. */
export const SHORTEST_MS = 0.003;

const sum = (times: number[]): number => times.reduce((total, ms) => total + ms, 0);

/** A hump ends in a resize, which would drown it. So a long lap leaves out the control's slowest split. */
function toLaps(splits: number[], control: number[]): number[] {
  const perLap = splits.length / LAPS;
  return Array.from({ length: LAPS }, (_, lap) => {
    const [own, controls] = [splits, control].map((arm) => arm.slice(lap * perLap, (lap + 1) * perLap));
    if (perLap < 4) return sum(own);
    return (sum(own.toSpliced(controls.indexOf(Math.max(...controls)), 1)) * perLap) / (perLap - 1);
  });
}

/** All the trials of one size. Noise only adds time, and seldom to one split twice, so each keeps its best. */
export class Timing {
  trials = 0;
  ms = 0;
  controlMs = 0;
  /** A hump that hardly shows in the total stands out in its lap. */
  worstLap: Strain = { times: 0, ms: 0 };
  private best: Trial | undefined = undefined;

  constructor(readonly keys: number) {}

  get slowdown(): number {
    return this.ms / Math.max(this.controlMs, SHORTEST_MS);
  }

  record(trial: Trial): void {
    const bestOf = (arm: keyof Trial): number[] =>
      trial[arm].map((ms, split) => Math.min(ms, this.best?.[arm][split] ?? ms));
    const [workload, control] = [bestOf('workload'), bestOf('control')];
    this.best = { workload, control };
    const [laps, controlLaps] = [toLaps(workload, control), toLaps(control, control)];
    const usual = Math.max(controlLaps.toSorted((a, b) => a - b)[LAPS / 2], SHORTEST_MS);
    this.trials++;
    this.ms = sum(workload);
    this.controlMs = sum(control);
    this.worstLap = laps
      .map((ms, lap) => ({ times: ms / Math.max(controlLaps[lap], usual), ms }))
      .reduce((worst, strain) => (strain.times > worst.times ? strain : worst));
  }
}
