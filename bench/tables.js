// Our tables beside the built-ins and @thi.ng/associative. Rounds alternate, so that drift hits all alike.
import { inOwnProcess, median } from './measure.js';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const CASES = process.env.CASES?.split(',') ?? [
  'large-set',
  'bulk-set',
  'string-map',
  'small-set',
  'small-set-repeated',
];
const CONTENDERS = process.env.CONTENDERS?.split(',') ?? ['built-in', 'ours', 'ours in mixed use', 'thi.ng'];

const rows = {};
for (const name of CASES) {
  const rounds = Array.from({ length: ROUNDS }, () =>
    Object.fromEntries(CONTENDERS.map((who) => [who, inOwnProcess('table-case.js', name, who)])),
  );
  for (const figure of Object.keys(rounds[0]['built-in'])) {
    const cell = (who) => {
      const value = median(rounds.map((round) => round[who][figure])).toFixed(1);
      const ratio = median(rounds.map((round) => round['built-in'][figure] / round[who][figure]));
      return who === 'built-in' ? value : `${value} (${ratio.toFixed(2)}×)`;
    };
    rows[`${name}: ${figure}`] = Object.fromEntries(CONTENDERS.map((who) => [who, cell(who)]));
  }
}
console.log(`\nTables: ns or bytes a key, medians of ${ROUNDS} rounds. Above 1× beats the built-in.`);
console.table(rows);
