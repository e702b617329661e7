// Tables past the built-ins' 2²⁴ entries, under Node's default heap.
import { inOwnProcess } from './measure.js';

console.log('\nLimits: filled one key at a time, then every key looked up.');
console.table(
  Object.fromEntries(
    ['map of 20M', 'set of 100M'].map((name) => [name, inOwnProcess('large-case.js', name)]),
  ),
);
