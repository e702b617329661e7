import { check } from '../../lab/check/check.js';
import { checkWorkload } from '../../lab/check/check-workload.js';
import { readCheckOptions } from '../../lab/check/options.js';
import { remediesFor } from '../../lab/check/report/remedies.js';
import { asThrown, RequestFailure } from '../../lab/check/subjects/subject.js';
import { TableSubject } from '../../lab/check/subjects/table-subject.js';
import { Session } from '../../lab/check/timing/session.js';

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
  return check(new TableSubject(() => make(spend), keyType, now, addAll), plan, {}, now).catch((error) =>
    Promise.reject(asThrown(error)),
  );
}

export const checkCounted = async (...args) => (await checkCountedTable(...args)).findings;

/** A subject that is stopped at its limit, as a process is. `time(request)` gives its splits and its whole time. */
function madeUp(time, bulkMs) {
  const subject = {
    ms: 0,
    requests: [],
    async obstacleTo() {},
    async order() {},
    timeBulk: async (work) => bulkMs?.(work),
    reproduction: () => '',
    async time(request, limitMs) {
      subject.requests.push(request);
      const [splits, wholeMs = splits.reduce((sum, ms) => sum + ms)] = time(request, subject.requests.length);
      subject.ms += Math.min(wholeMs, limitMs);
      if (wholeMs > limitMs) throw new RequestFailure('timeout', 'It was stopped.');
      return splits;
    },
  };
  return subject;
}

/** One workload of such a subject. The finding comes with the `requests` and the `ms` that passed. */
export async function checkTimes(time, { workload = 'copy', kind, seeds = null, budget = 60, keys } = {}) {
  const subject = madeUp(time);
  const session = new Session(subject, 1000 * budget, { now: () => subject.ms });
  const fingerprint = kind ? { kind, homes: null, seeds } : null;
  const { finding, search } = await checkWorkload(session, workload, fingerprint, 1, keys);
  const remedies = remediesFor(finding, { fingerprint, findings: [finding], notes: [] });
  return { ...finding, remedies, search, requests: subject.requests, ms: subject.ms };
}

/** A whole check of such a subject. */
export async function checkAllTimes(time, plan, bulkMs) {
  const subject = madeUp(time, bulkMs);
  return { ...(await check(subject, readCheckOptions(plan), {}, () => subject.ms)), ms: subject.ms };
}
