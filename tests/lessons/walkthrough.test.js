import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Walkthrough } from '../../lab/lessons/walkthrough.js';

const operations = fc.array(
  fc.tuple(fc.constantFrom('insert', 'insert', 'insert', 'delete', 'find'), fc.nat(50).map(String)),
  { maxLength: 120, size: 'max' },
);

test.each(['linear', 'robin-hood'])(
  "the steps of %s end at the real table's slots, and count its probes",
  (strategy) => {
    const property = fc.property(operations, (list) => {
      const walkthrough = new Walkthrough(strategy);
      const { table } = walkthrough;
      for (const [operation, key] of list) {
        const { probes } = table;
        const { board, text } = walkthrough[operation](key).at(-1);
        expect(JSON.stringify(board)).toBe(JSON.stringify(walkthrough.board()));
        expect(Number(text.match(/cost (\d+)/)?.[1] ?? 0)).toBe(table.probes - probes);
      }
    });
    fc.assert(property, { numRuns: 40 });
  },
);
