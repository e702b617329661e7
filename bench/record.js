// Records a program's timings at every rung of a ladder, for tests/check/recordings.test.js to replay.
// Usage: npx tsx bench/record.js WORKLOAD MOST_KEYS COMMAND… > tests/data/timings/TABLE.WORKLOAD.idle|busy.txt
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { ladderFor } from '../lab/check/timing/ladders.js';
import { pacesOf, splitsFor, sum } from '../lab/check/timing/timing.js';

const FEWEST_KEYS = 256;
/** Each pass times the sizes whose first trial took less than this. */
const PASSES_MS = [Infinity, Infinity, 40];

const [workload, mostKeys, command, ...words] = process.argv.slice(2);
const child = spawn(command, words, { stdio: ['pipe', 'pipe', 'inherit'] });
const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
const { sizes, turnovers } = ladderFor(workload, null);

/** Nanoseconds a step: the worst, quick and usual laps, the mean of each arm, and the whole trial. */
async function trial(keys) {
  const [steps, began, splits] = [keys * turnovers, performance.now(), {}];
  for (const arm of ['iterated', 'plain']) {
    child.stdin.write(`${workload} ${arm} ${keys} ${steps} ${splitsFor(steps)}\n`);
    splits[arm] = (await answers.next()).value.split(' ').slice(1).map(Number);
  }
  const ms = performance.now() - began;
  const { worst, quick, usual } = pacesOf(splits, steps);
  const means = [sum(splits.iterated), sum(splits.plain), ms * 1e6].map((ns) => ns / steps);
  return { ms, text: [worst, quick, usual, ...means].map(Math.round).join() };
}

const rows = sizes.filter((keys) => keys >= FEWEST_KEYS && keys <= mostKeys).map((keys) => [keys, []]);
for (const limitMs of PASSES_MS) {
  for (const [keys, trials] of rows) if ((trials[0]?.ms ?? 0) < limitMs) trials.push(await trial(keys));
}
child.stdin.end();
for (const [keys, trials] of rows) console.log(keys, ...trials.map(({ text }) => text));
