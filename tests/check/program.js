// A program for `check --exec` that makes its times up, so that no test waits for a slowdown.
// Its arguments are the exponent of its growth, and code to run at each request, which may change `answer`.
import { createInterface } from 'node:readline';

const [exponent, mischief = ''] = process.argv.slice(2);

for await (const line of createInterface({ input: process.stdin })) {
  const [workload, arm, ...numbers] = line.split(' ');
  const [keys, steps, splits] = numbers.map(Number);
  const size = { copy: keys, merge: 2 * keys, drain: 0, evict: keys }[workload];
  const stepNs = arm === 'plain' ? 100 : 100 * (1 + (keys / 100) ** (exponent - 1));
  const answer = [size, ...Array(splits).fill(Math.round((stepNs * steps) / splits))];
  const change = new Function('answer', 'workload', 'keys', `${mischief}; return answer;`);
  console.log(change(answer, workload, keys).join(' '));
}
