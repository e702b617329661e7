/**
 * `structuredClone`, `postMessage` and `v8.serialize` skip private fields, and so cannot make a table or
 * a rope. They throw at an own property that holds a symbol, and quote it. JSON leaves such a property out.
 */
export const UNCLONEABLE: symbol = Symbol(
  'a table or rope of robin-hood-lab: pass its contents as arrays or as a string, since the object itself',
);
