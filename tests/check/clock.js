import { check } from '../../lab/check/check.js';
import { readCheckOptions } from '../../lab/check/options.js';
import { TableSubject } from '../../lab/check/subjects/table-subject.js';
import { Session } from '../../lab/check/timing/session.js';
import { checkWorkload } from '../../lab/check/timing/trials.js';

/** Numbers from 0 to 1, the same for the same seed. */
export function randomFrom(seed) {
  let state = seed * 7919;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** Checks the table that `make(spend)` gives, on a clock that only its counted work advances. */
export function checkCountedTable(make, options, msPerStep = 1e-5) {
  let ms = 0;
  const spend = (steps) => {
    ms += steps * msPerStep;
  };
  const { keyType, addAll, ...plan } = readCheckOptions(options);
  const now = () => ms;
  return check(new TableSubject(() => make(spend), keyType, now, addAll), plan, {}, now);
}

export const checkCounted = async (...args) => (await checkCountedTable(...args)).findings;

/** One workload of a subject whose `time(request, pass)` gives the splits, and calls `pass` with its milliseconds. */
export async function checkTimes(time, { workload, kind, budget }) {
  let ms = 0;
  const pass = (more) => {
    ms += more;
  };
  const subject = {
    obstacleTo: (name) => (name === workload ? undefined : 'not recorded'),
    reproduction: () => '',
    *time(request) {
      const times = time(request, pass);
      yield;
      return times;
    },
  };
  const fingerprint = kind ? { kind, homes: null, seeds: kind === 'few-seeds' ? 32 : null } : null;
  const task = checkWorkload(new Session(subject, () => ms, 1000 * budget), workload, fingerprint, 1);
  for (;;) {
    const { done, value } = await task.next();
    if (done) return { ...value, ms };
  }
}

/**
 * Checks a made-up table, whose `stepMs(request, along)` gives the cost of a step from 0 to 1 along the work.
 * `disturb` may change the splits. The findings come with the `requests` and the `ms` that passed.
 */
export async function checkModel(stepMs, plan, disturb = (splits) => splits) {
  const requests = [];
  let ms = 0;
  const subject = {
    obstacleTo() {},
    async order() {},
    async timeBulk() {},
    reproduction: () => '',
    *time(request) {
      requests.push(request);
      const { steps, splits } = request;
      const cost = (_, split) => (stepMs(request, split / splits) * steps) / splits;
      const times = disturb(Array(splits).fill().map(cost), requests.length);
      ms += times.reduce((sum, time) => sum + time);
      yield;
      return times;
    },
  };
  const { findings } = await check(subject, readCheckOptions(plan), {}, () => ms);
  return { ...findings[0], findings, requests, ms };
}
