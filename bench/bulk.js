// The bulk writes beside loops of single calls, on long lists of keys that repeat. MEMBERS chooses among the methods.
import { expectEqual, inOwnProcess } from './measure.js';

const LOOPS = { incrementAll: 'increment', addAll: 'add', setAll: 'set', 'new Set': 'add' };
const [LENGTH, DISTINCT] = [20_000_000, 11_000_000];

const rows = {};
for (const method of process.env.MEMBERS?.split(';') ?? Object.keys(LOOPS)) {
  for (const list of ['shuffled', 'distinct first']) {
    const [bulk, loop] = [method, LOOPS[method]].map((work) =>
      inOwnProcess('bulk-case.js', work, list, LENGTH, DISTINCT),
    );
    for (const { size } of [bulk, loop]) expectEqual(size, DISTINCT);
    const describe = ({ ms, bytes }) => `${(ms / 1000).toFixed(1)} s, ${Math.round(bytes / 1e6)} MB`;
    rows[`${method}, ${list}`] = {
      bulk: describe(bulk),
      loop: describe(loop),
      'times as fast': Number((loop.ms / bulk.ms).toFixed(2)),
      'times the memory': Number((bulk.bytes / loop.bytes).toFixed(2)),
    };
  }
}
console.log(
  '\nBulk writes of 20M 53-bit keys, of which 11M are distinct. The peak memory includes the list of 160 MB.',
);
console.table(rows);
