export const VERSIONS = ['original', 'fixed'] as const;
export type Version = (typeof VERSIONS)[number];

export interface ListingLine {
  text: string;
  /** Set on a comment that starts with "Costly:" or "Cheap:", and on the line after it. */
  isMarked: boolean;
}

const MARK = /^\s*\/\/ (?:Costly|Cheap):/;

/** One version's method, cut from the source text of its case. */
export function listingOf(source: string, version: Version): ListingLine[] {
  const [method] = new RegExp(`^ {2}${version}\\(.*?^ {2}}`, 'ms').exec(source) ?? [];
  if (!method) throw new Error(`The case has no method named ${version}`);
  return method.split(/\r?\n/).map((line, i, lines) => ({
    text: line.slice(2),
    isMarked: MARK.test(line) || MARK.test(lines[i - 1] ?? ''),
  }));
}
