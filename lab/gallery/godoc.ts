import { RobinHoodSet } from '../../src/index.js';
import { countedKeys, type GalleryCase, numbered, type WorkCounter } from './case.js';
import { STORIES } from './stories.js';

interface Struct {
  type: string;
  fields: string[];
  lines: string[];
}

type Named = { name: string };

const byName = (work: WorkCounter) => countedKeys<Named>(work, ({ name }) => name);
const parse = (html: string): Named => ({ name: /^\t(\w+) /.exec(html)?.[1] ?? '' });
const anchored = (html: string, type: string, name: string): string =>
  `<span id="${type}.${name}">${html}</span>`;

/** Puts an anchor on each rendered line that declares a field. */
export const godoc: GalleryCase<Struct, string[]> = {
  story: STORIES.godoc,
  input(size) {
    const fields = numbered(size, (index) => `F${index}`);
    return {
      type: 'Big',
      fields,
      lines: ['type Big struct {', ...fields.map((name) => `\t${name} int`), '}'],
    };
  },

  original({ type, fields, lines }, work) {
    const { equals } = byName(work);
    const parsed = lines.map(parse);
    const output = [...lines];
    for (const name of fields) {
      const field = { name };
      // Costly: every line, for each field.
      for (let i = 0; i < lines.length; i++) {
        if (!equals(parsed[i], field)) continue;
        output[i] = anchored(lines[i], type, name);
      }
    }
    return output;
  },

  fixed({ type, fields, lines }, work) {
    const known = new RobinHoodSet(null, byName(work));
    for (const name of fields) known.add({ name });
    return lines.map((line) => {
      const field = parse(line);
      // Cheap: one lookup for each line.
      if (!known.has(field)) return line;
      return anchored(line, type, field.name);
    });
  },
};
