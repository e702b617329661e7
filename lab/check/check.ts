import { InputError, readChoice, rejectUnknown } from '../input.js';
import type { Progress, Task } from '../task.js';
import { conclude, type Finding } from './finding.js';
import { Defect, KEY_TYPES, KeySupply, type KeyType } from './keys.js';
import { reproduction } from './reproduction.js';
import { type Ladder, Search } from './search.js';
import { Subject, UnfitTable } from './subject.js';
import { CHECK_WORKLOADS, needsDelete, Trials, type Workload } from './trial.js';

/** What to check, and for how long. */
export interface CheckOptions {
  /** By default `copy` and `merge`, and `drain` and `evict` too if the table can delete. */
  workloads?: readonly Workload[];
  /** Positive int32 by default. */
  keyType?: KeyType;
  /** Seconds for all the workloads, 40 by default. More than that also searches larger sizes. */
  budget?: number;
}

/** Progress, with the finished findings. */
export interface CheckProgress extends Progress {
  /** The workload and the size under way. */
  workload: Workload;
  keys: number;
  findings: Finding[];
}

export const CHECK_SECONDS = 40;

// A rung of 7% is narrower than the window of a table that grows at 55% load. No rung is a root of 2, so
// each doubling tries new loads. A merge has humps three times a copy's, which show in smaller tables.
const LADDERS: Record<Workload, Ladder> = {
  copy: { rung: 1.07, goal: 160_000 },
  merge: { rung: 1.07, goal: 85_000 },
  // Their control starts no iteration, which costs a healthy table a few deletes' time.
  drain: { rung: 1.17, goal: 55_000, overhead: 4 },
  evict: { rung: 1.17, goal: 55_000, overhead: 4 },
};

export function readCheckOptions(
  input: { [Name in keyof CheckOptions]?: unknown },
): CheckOptions & Required<Omit<CheckOptions, 'workloads'>> {
  rejectUnknown(input, ['workloads', 'keyType', 'budget']);
  const { workloads, keyType = 'int32', budget = CHECK_SECONDS } = input;
  if (workloads !== undefined && !(Array.isArray(workloads) && workloads.length > 0)) {
    throw new InputError('workloads', `a list of one or more of ${CHECK_WORKLOADS.join(', ')}`, workloads);
  }
  if (typeof budget !== 'number' || !(budget > 0)) {
    throw new InputError('budget', 'a number of seconds above 0', budget);
  }
  return {
    workloads:
      workloads && [...new Set(workloads)].map((name) => readChoice('workload', CHECK_WORKLOADS, name)),
    keyType: readChoice('keyType', KEY_TYPES, keyType),
    budget,
  };
}

export function* check(
  factory: unknown,
  options: CheckOptions,
  now = (): number => performance.now(),
): Task<Finding[], CheckProgress> {
  const { workloads: chosen, keyType, budget } = readCheckOptions(options);
  const end = now() + 1000 * budget;
  const subject = new Subject(factory);
  const isPossible = (workload: Workload): boolean => !needsDelete(workload) || subject.deleter !== undefined;
  const workloads = chosen ?? CHECK_WORKLOADS.filter(isPossible);
  const impossible = workloads.find((workload) => !isPossible(workload));
  if (impossible) throw new UnfitTable(`The table must have a delete or remove method for ${impossible}`);

  const trials = new Trials(subject, new KeySupply(keyType), now);
  let findings: Finding[] = [];
  for (const workload of workloads) {
    const start = now();
    const share = 1 / (workloads.length - findings.length);
    const goal = LADDERS[workload].goal * Math.max(budget / CHECK_SECONDS, 1);
    const search = new Search((keys) => trials.run(workload, keys), { ...LADDERS[workload], goal });
    let defect: string | undefined;
    try {
      for (const _step of search.run()) {
        // A suspicion is worth more of the time that is left.
        if (now() - start >= (end - start) * (search.hasSuspected ? Math.max(share, 0.6) : share)) break;
        const fraction = (findings.length + Math.min(search.reached / goal, 1)) / workloads.length;
        yield { fraction, workload, keys: search.trying, findings };
      }
    } catch (error) {
      if (!(error instanceof Defect)) throw error;
      defect = error.message;
    }
    const finding = conclude(workload, search, defect);
    findings = [...findings, { ...finding, reproduction: reproduction({ subject, keyType, ...finding }) }];
  }
  return findings;
}
