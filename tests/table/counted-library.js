// The library with its work counted, by means that know nothing of its insides. Work is every turn of
// every loop, every word of an Int32Array that is allocated, and every dead entry that a built-in Map passes.
import { build, parseAst } from 'vite';

const bundle = await build({
  configFile: false,
  logLevel: 'warn',
  build: {
    ssr: 'tests/table/internals.js',
    write: false,
    rolldownOptions: { external: [/^siphash/], output: { topLevelVar: false } },
  },
});

const LOOPS = ['ForStatement', 'ForOfStatement', 'ForInStatement', 'WhileStatement', 'DoWhileStatement'];

function* nodesOf(node) {
  if (typeof node !== 'object' || node === null) return;
  if (node.type) yield node;
  for (const child of Object.values(node)) yield* nodesOf(child);
}

/** Turns a module into the body of a function that returns its exports. */
function instrument(code) {
  const edits = [...nodesOf(parseAst(code))].flatMap(({ type, start, end, body }) => {
    if (type === 'ImportDeclaration') return [[start, end, '']];
    if (type === 'ExportNamedDeclaration') return [[start, start + 'export'.length, 'return']];
    if (!LOOPS.includes(type)) return [];
    return [
      [body.start, body.start, '{ if (++counter.work > counter.limit) throw counter;'],
      [body.end, body.end, '}'],
    ];
  });
  edits.sort(([a], [b]) => b - a);
  return edits.reduce((text, [start, end, added]) => text.slice(0, start) + added + text.slice(end), code);
}

/** V8 leaves a deleted entry in its chain until the Map is rebuilt, which takes about `size` more deletes. */
const countedMap = (counter) =>
  class extends Map {
    #dead = new Map();
    #deletes = 0;

    get(key) {
      if (this.#deletes > 0) counter.work += this.#dead.get(key) ?? 0;
      return super.get(key);
    }

    delete(key) {
      if (!super.delete(key)) return false;
      this.#dead.set(key, (this.#dead.get(key) ?? 0) + 1);
      if (++this.#deletes > this.size) [this.#dead, this.#deletes] = [new Map(), 0];
      return true;
    }
  };

const instrumented = instrument(bundle.output[0].code);

/** A fresh copy of the library, whose classes a test may change. */
export function countedLibrary() {
  const counter = { work: 0, limit: Infinity };
  const globals = {
    counter,
    Map: countedMap(counter),
    Int32Array: new Proxy(Int32Array, {
      construct(_, parts) {
        if (typeof parts[0] === 'number') counter.work += parts[0];
        return new Int32Array(...parts);
      },
    }),
    // With fixed seeds the counts repeat.
    crypto: { getRandomValues: (bytes) => bytes.fill(7) },
  };
  const classes = new Function(...Object.keys(globals), `'use strict';${instrumented}`)(
    ...Object.values(globals),
  );
  /** Stops the task once its work is above `limit`, which spares a test the rest of a quadratic. */
  const workOf = (task, limit = Infinity) => {
    Object.assign(counter, { work: 0, limit });
    try {
      task();
    } catch (error) {
      if (error !== counter) throw error;
    }
    counter.limit = Infinity;
    return counter.work;
  };
  return { ...classes, counter, workOf };
}
