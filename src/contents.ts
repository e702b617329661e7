// What other libraries see of a table or a rope. They compare and copy an object by its own enumerable properties,
// and cannot read private fields. So each table and rope has one such property, which holds a `Contents`.

/** The property's name, which no subclass is likely to want. */
export const CONTENTS = '[[contents]]';

/**
 * `structuredClone`, `postMessage` and `v8.serialize` skip private fields, and so cannot make a table or
 * a rope. They throw at an own property that holds a symbol, and quote it. JSON leaves such a property out.
 */
export const UNCLONEABLE: symbol = Symbol(
  'a table or rope of robin-hood-lab: pass its contents as arrays or as a string, since the object itself',
);

/**
 * A read-only view, whose properties are computed when they are read. It is frozen and no plain object, so tools
 * that freeze, watch or merge objects do not look inside it. Tools that compare or clone them do.
 */
export class Contents {
  constructor(getters: Record<string, () => unknown>) {
    // Without a setter, a tool in strict mode would throw where it does nothing to a built-in.
    for (const [name, get] of Object.entries(getters))
      Object.defineProperty(this, name, { enumerable: true, get, set() {} });
    Object.freeze(this);
  }

  /** JSON has `{}` for a table, as for the built-ins. */
  toJSON(): void {}
}

/** Vue calls a getter on its proxy, which has no private fields. */
export function withoutProxy<T>(subject: T): T {
  const target = (subject as { __v_raw?: T }).__v_raw;
  return target ? withoutProxy(target) : subject;
}
