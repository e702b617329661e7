// `run --count`, from the start of its process to the end, beside a built-in Set that takes in the same keys.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expectEqual, inOwnProcess, median, time } from './measure.js';

const ROUNDS = 5;
const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

function count(flags, probes) {
  const args = [cli, ...`run --count --keys 4,999,999 --seed global --json ${flags}`.split(' ')];
  const rounds = Array.from({ length: ROUNDS }, () => ({
    command:
      time(() => expectEqual(JSON.parse(execFileSync(process.execPath, args)).runs[0].probes, probes)) / 1000,
    builtIn: inOwnProcess('large-case.js', 'built-in set of 5M').seconds,
  }));
  const middle = (figure) => Number(median(rounds.map(figure)).toFixed(2));
  return {
    seconds: middle(({ command }) => command),
    'built-in Set': middle(({ builtIn }) => builtIn),
    ratio: middle(({ command, builtIn }) => command / builtIn),
  };
}

console.log(`\nCounting: seconds, for 5M keys the medians of ${ROUNDS} rounds.`);
console.table({
  'count of 5M': count('--max-load rust', 921_084_900_821),
  'count of 5M, swiss': count('--table swiss', 416_926_231),
  'count of 100M, both seeds': inOwnProcess('large-case.js', 'count of 100M'),
});
