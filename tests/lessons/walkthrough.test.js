import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Walkthrough } from '../../lab/lessons/walkthrough.js';
import { LinearProbingSet, RobinHoodSet } from '../../src/index.js';
import { probesIn, range } from '../table/inspection.js';

const operations = fc.array(
  fc.tuple(fc.constantFrom('insert', 'insert', 'insert', 'delete', 'find'), fc.nat(50).map(String)),
  { maxLength: 120, size: 'max' },
);

test.each([
  ['linear', LinearProbingSet],
  ['robin-hood', RobinHoodSet],
])("the steps of %s end at the real table's slots, and count its probes", (strategy, Class) => {
  const property = fc.property(operations, (list) => {
    const walkthrough = new Walkthrough(strategy, 'hashed');
    const real = new Class(null, { seed: Uint8Array.from(range(16)) });
    for (const [operation, key] of list) {
      // Reserved, since the lesson's table does not shrink.
      real.reserve(walkthrough.limit);
      const probes = probesIn(() => real[{ insert: 'add', find: 'has', delete: 'delete' }[operation]](key));
      const { board, text } = walkthrough[operation](key).at(-1);
      expect(JSON.stringify(board)).toBe(JSON.stringify(walkthrough.board()));
      expect(walkthrough.size).toBe(real.size);
      expect(Number(text.match(/cost (\d+)/)?.[1] ?? 0)).toBe(probes);
    }
  });
  fc.assert(property, { numRuns: 40 });
});
