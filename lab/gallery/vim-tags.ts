import { RobinHoodSet } from '../../src/index.js';
import { type GalleryCase, numbered, type Work } from './case.js';
import { countedKeys } from './counted-keys.js';

type Match = { line: string };

const byLine = (work: Work) => countedKeys<Match>(work, ({ line }) => line);

/** Lists the matching lines of a tags file, each once, in the order found. */
export const vimTags: GalleryCase<Match[], Match[]> = {
  story: {
    name: 'vim-tags',
    who: 'Vim was slow to look up a tag that has many matches.',
    original: 'Each match is compared with all those kept so far.',
    fix: 'A hash table drops the duplicates.',
    unit: 'matches hashed or compared',
    sizeUnit: 'matches',
  },
  input: (size) => numbered(size, (index) => ({ line: `main\t${index % (0.75 * size)}.c` })),

  original(matches, work) {
    const { equals } = byLine(work);
    const kept: Match[] = [];
    for (const match of matches) {
      // Costly: a scan of all those kept so far.
      const isOld = kept.some((m) => equals(m, match));
      if (!isOld) kept.push(match);
    }
    return kept;
  },

  fixed(matches, work) {
    const kept = new RobinHoodSet(null, byLine(work));
    // Cheap: one look-up for each match.
    for (const match of matches) kept.add(match);
    return [...kept];
  },
};
