// The trial behind each row of the survey. It is apart from survey.ts so that the page can load it late.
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

/** Three standard libraries that have the bug today, and the one that had it in 2016. */
export const HUMPS = ['zig', 'nim', 'julia', 'rust'].flatMap((id) =>
  SURVEY.tables
    .filter((table) => table.id === id)
    .map((table) => ({ title: `${table.language} ${table.version}`, table, ...PROFILES[id] })),
);
