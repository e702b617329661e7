// How tables and their iterators look in Node's `console.log`.

export const INSPECT: symbol = Symbol.for('nodejs.util.inspect.custom');

type InspectOptions = { depth?: number | null; maxArrayLength?: number | null };
type Inspect = (value: unknown, options: InspectOptions) => string;
export type InspectArguments = [depth: number | null, options: InspectOptions, inspect: Inspect];

export interface InspectedView {
  /** What is printed in place of the object if it is nested too deeply. */
  name: string;
  /** What is printed before the braces. */
  title: string;
  count: number;
  items: Iterable<unknown>;
  /** A built-in that prints these items as they should look. */
  sampleOf(items: unknown[]): unknown;
}

const beingInspected = new Set<object>();

/** Prints as the built-in does, from a built-in that holds only the items that will be shown. */
export function inspectAs(
  subject: object,
  view: InspectedView,
  ...[depth, options, inspect]: InspectArguments
): string {
  if (beingInspected.has(subject)) return '[Circular]';
  if (depth !== null && depth < 0) return `[${view.name}]`;
  const most = Math.max(options.maxArrayLength ?? Infinity, 0);
  // One more than is shown, so that the built-in lays out the line that counts the rest.
  const items: unknown[] = [];
  for (const item of view.items) if (items.push(item) > most) break;
  beingInspected.add(subject);
  try {
    const hidden = view.count - most;
    const text = inspect(view.sampleOf(items), { ...options, depth }).replace(
      /^[^{]*/,
      () => `${view.title} `,
    );
    return hidden > 1 ? text.replace(/1 more item(\s*})$/, `${hidden} more items$1`) : text;
  } finally {
    beingInspected.delete(subject);
  }
}
