// The data of each row's charts. It is apart from survey.ts so that the page can load it late.
import type { TimedPoint } from '../check/timing/statistics.js';
import type { ProfilePoint } from '../report/profile-point.js';
import recorded from './profiles.json' with { type: 'json' };
import { SURVEY } from './survey.js';

export interface Profile {
  /** A copy, unless only a merge is slow. */
  workload: 'copy' | 'merge';
  points: ProfilePoint[];
}

/** By a row's id. The file has columns, which take less than half the bytes. */
export const PROFILES: Record<string, Profile> = Object.fromEntries(
  Object.entries(recorded).map(([id, { workload, inserted, ms, controlMs }]) => [
    id,
    {
      workload: workload as Profile['workload'],
      points: inserted.map((keys, at) => ({ inserted: keys, ms: ms[at], controlMs: controlMs[at] })),
    },
  ]),
);

/** The 16 sizes that `check` timed between two powers of two, for whichever of a copy and a merge has the higher peak. */
export interface RowSweep {
  workload: Profile['workload'];
  sweep: TimedPoint[];
  /** The factor by which the table grows, and so by which its harmful sizes return. */
  growth: number;
}

/** By the id of a row that has the bug. */
export const SWEEPS: Record<string, RowSweep> = Object.fromEntries(
  Object.entries(recorded).flatMap(([id, { sweep: columns }]) => {
    if (!columns) return [];
    const sweep = columns.keys.map((keys, at) => ({
      keys,
      ms: columns.ms[at],
      controlMs: columns.controlMs[at],
    }));
    return [[id, { workload: columns.workload as Profile['workload'], sweep, growth: columns.growth }]];
  }),
);

/** Three standard libraries that have the bug today, and the one that had it in 2016. */
export const HUMPS = ['zig', 'nim', 'julia', 'rust'].flatMap((id) =>
  SURVEY.tables
    .filter((table) => table.id === id)
    .map((table) => ({ title: `${table.language} ${table.version}`, table, ...PROFILES[id] })),
);
