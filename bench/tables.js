// Our tables beside the built-ins and @thi.ng/associative. Rounds alternate, so that drift hits all alike.
import { inOwnProcess, median } from './measure.js';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const CASES = process.env.CASES?.split(',') ?? [
  'int32-set',
  'int32-map',
  'int32-loops',
  'int32-counts',
  'int53-counts',
  'uint32-set',
  'int53-set',
  'bigint-set',
  'string-map',
  'small-set',
  'small-set-repeated',
  'tiny-sets',
];
const CONTENDERS = process.env.CONTENDERS?.split(',') ?? ['built-in', 'ours', 'ours in mixed use', 'thi.ng'];
/** thi.ng takes a minute for 5M keys. */
const THING_CASES = ['string-map', 'small-set'];

console.log(`\nTables: ns or bytes a key, medians of ${ROUNDS} rounds. Above 1× beats the built-in.`);
for (const name of CASES) {
  const contenders = CONTENDERS.filter((who) => who !== 'thi.ng' || THING_CASES.includes(name));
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
