import { RobinHoodMap } from '../../src/index.js';
import { type GalleryCase, numbered, type Work } from './case.js';
import { countedKeys } from './counted-keys.js';

interface Struct {
  type: string;
  fields: string[];
  lines: string[];
}

type Named = { name: string };

const byName = (work: Work) => countedKeys<Named>(work, ({ name }) => name);
const parse = (html: string): Named => ({ name: /^\t(\w+) /.exec(html)?.[1] ?? '' });
const anchored = (html: string, id: string): string => `<span id="${id}">${html}</span>`;

/** Puts an anchor on each rendered line that declares a field. */
export const godoc: GalleryCase<Struct, string[]> = {
  story: {
    name: 'godoc',
    who: 'Go’s godoc was slow to add links to the fields of a large struct.',
    original: 'All the rendered lines are scanned for each field.',
    fix: 'One pass looks each line up in a map of the fields.',
    unit: 'names hashed or compared',
    sizeUnit: 'fields',
  },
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
      for (let index = 0; index < lines.length; index++) {
        if (equals(parsed[index], field)) output[index] = anchored(lines[index], `${type}.${name}`);
      }
    }
    return output;
  },

  fixed({ type, fields, lines }, work) {
    const ids = new RobinHoodMap<Named, string>(null, byName(work));
    for (const name of fields) ids.set({ name }, `${type}.${name}`);
    return lines.map((html) => {
      const id = ids.get(parse(html));
      return id === undefined ? html : anchored(html, id);
    });
  },
};
