// Our tables beside the built-ins and @thi.ng/associative. Rounds alternate, so that drift hits all alike.
import { inOwnProcess, median } from './measure.js';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const CASES = process.env.CASES?.split(',') ?? [
  'large-set',
  'bulk-set',
  'string-map',
  'small-set',
  'small-set-repeated',
];
const CONTENDERS = process.env.CONTENDERS?.split(',') ?? ['built-in', 'ours', 'ours in mixed use', 'thi.ng'];

console.log(`\nTables: ns or bytes a key, medians of ${ROUNDS} rounds. Above 1× beats the built-in.`);
for (const name of CASES) {
  // thi.ng has no bulk methods, and its loop, which takes a minute, is in large-set already.
  const contenders = CONTENDERS.filter((who) => name !== 'bulk-set' || who !== 'thi.ng');
  const rounds = Array.from({ length: ROUNDS }, () =>
    Object.fromEntries(contenders.map((who) => [who, inOwnProcess('table-case.js', name, who)])),
  );
  const rows = Object.keys(rounds[0]['built-in']).map((figure) => {
    const cell = (who) => {
      const value = median(rounds.map((round) => round[who][figure])).toFixed(1);
      const ratio = median(rounds.map((round) => round['built-in'][figure] / round[who][figure]));
      return who === 'built-in' ? value : `${value} (${ratio.toFixed(2)}×)`;
    };
    return [`${name}: ${figure}`, Object.fromEntries(contenders.map((who) => [who, cell(who)]))];
  });
  console.table(Object.fromEntries(rows));
}
