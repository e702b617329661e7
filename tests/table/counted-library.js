// The library with its work counted, by means that know nothing of its insides. Work is every turn of
// every loop, every word of an Int32Array that is allocated, and every dead entry that a built-in Map passes.
import { build, parseAst } from 'vite';

const bundle = await build({
  root: process.env.CHECKOUT,
  configFile: false,
  logLevel: 'warn',
  build: {
    ssr: 'src/index.ts',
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
      [body.start, body.start, '{ counter.work++;'],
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

/** @param fault a pattern in the bundled code and its replacement, to show that a test would notice */
export function countedLibrary(fault) {
  const [{ code }] = bundle.output;
  if (fault && code.replace(...fault) === code) throw new Error(`The library has no ${fault[0]}`);
  const counter = { work: 0 };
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
  const body = instrument(fault ? code.replace(...fault) : code);
  const classes = new Function(...Object.keys(globals), `'use strict';${body}`)(...Object.values(globals));
  const workOf = (task) => {
    const before = counter.work;
    task();
    return counter.work - before;
  };
  return { ...classes, workOf };
}
