// Records what a program answers during one search, for tests/check/recordings.test.js to replay.
// Usage: npx tsx bench/record.js WORKLOAD COMMAND… > tests/data/timings/TABLE.WORKLOAD.idle|busy.txt
// A line has the arm, the keys, the request's whole milliseconds, and then nanoseconds a step: the mean, and each window's.
import { mean } from 'd3-array';
import { Search } from '../lab/check/timing/search.js';
import { planOrderSearch } from '../lab/check/timing/search-plans.js';
import { Session } from '../lab/check/timing/session.js';
import { windowsOf } from '../lab/check/timing/statistics.js';
import { programSubject } from '../lab/cli/check-program.js';

const [workload, ...command] = process.argv.slice(2);
const subject = programSubject(command, new AbortController().signal);
await subject.obstacleTo(workload, 60_000);

async function time(request, limitMs) {
  const began = performance.now();
  const splits = await subject.time(request, limitMs);
  const wholeMs = Math.ceil(performance.now() - began);
  const paces = [mean(splits), ...windowsOf(splits).map(({ ms }) => ms)];
  const nanoseconds = paces.map((ms) => Math.round((1e6 * ms * splits.length) / request.steps));
  console.log(request.arm, request.keys, wholeMs, nanoseconds.join(' '));
  return splits;
}

const session = new Session({ time }, 60_000, { now: () => performance.now() });
await new Search(session, workload, planOrderSearch(workload, null)).run();
await subject.close();
