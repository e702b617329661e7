import type { GalleryCase, WorkCounter } from './case.js';
import { STORIES } from './stories.js';

type TemplateNode = { kind: 'text' | 'action'; text: string; line: number };

const LF = 10;

/** Cuts a template into text and `{{actions}}`. An action that is never closed runs to the end. */
function lex(source: string, work: WorkCounter, lineAt: (offset: number) => number): TemplateNode[] {
  const nodes: TemplateNode[] = [];
  for (let start = 0, end = 0; start < source.length; start = end) {
    const isAction = source.startsWith('{{', start);
    for (; end < source.length && !source.startsWith(isAction ? '}}' : '{{', end); end++) work.count++;
    if (isAction) end += 2;
    nodes.push({ kind: isAction ? 'action' : 'text', text: source.slice(start, end), line: lineAt(start) });
  }
  return nodes;
}

function newlines(source: string, start: number, end: number, work: WorkCounter): number {
  let found = 0;
  for (let index = start; index < end; index++) {
    work.count++;
    if (source.charCodeAt(index) === LF) found++;
  }
  return found;
}

/** Gives each node of a template the number of the line that it starts on. */
export const goTemplate: GalleryCase<string, TemplateNode[]> = {
  story: STORIES.goTemplate,
  input: (size) => '<p>\n{{.Name}}\n</p>\n\n'.repeat(size / 4),

  original(source, work) {
    return lex(source, work, (offset) => {
      // Costly: from the start, for each node.
      return 1 + newlines(source, 0, offset, work);
    });
  },

  fixed(source, work) {
    let [line, last] = [1, 0];
    return lex(source, work, (offset) => {
      // Cheap: only from the node before.
      line += newlines(source, last, offset, work);
      last = offset;
      return line;
    });
  },
};
