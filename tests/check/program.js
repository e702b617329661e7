// A program for `check --exec` that makes its times up, so that no test waits for a slowdown.
// Its arguments are the exponent of its growth, and code to run at each request, which may change `answer`.
import { createInterface } from 'node:readline';

const [exponent, mischief = ''] = process.argv.slice(2);
const change = new Function(
  'answer',
  'workload',
  'arm',
  'keys',
  'steps',
  'first',
  `${mischief}; return answer;`,
);

function first(count) {
  let x = 1;
  return Array.from({ length: count }, () => {
    x = (x * 48_271) % 2_147_483_647;
    return x;
  });
}

for await (const line of createInterface({ input: process.stdin })) {
  const [workload, arm, ...numbers] = line.split(' ');
  const [keys, steps, splits] = numbers.map(Number);
  const size = { copy: steps, merge: keys + steps, drain: 0, evict: keys }[workload];
  const stepNs = arm === 'plain' ? 100 : 100 * (1 + (keys / 100) ** (exponent - 1));
  const answer =
    size === undefined ? ['skip'] : [size, ...Array(splits).fill(Math.round((stepNs * steps) / splits))];
  console.log(change(answer, workload, arm, keys, steps, first).join(' '));
}
