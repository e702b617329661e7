import { RobinHoodSet } from '../../src/index.js';
import { countedKeys, type GalleryCase, numbered, type WorkCounter } from './case.js';
import { STORIES } from './stories.js';

type Match = { line: string };

const byLine = (work: WorkCounter) => countedKeys<Match>(work, ({ line }) => line);

/** Lists the matching lines of a tags file, each once, in the order found. */
export const vimTags: GalleryCase<Match[], Match[]> = {
  story: STORIES.vimTags,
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
    // Cheap: one lookup for each match.
    for (const match of matches) kept.add(match);
    return [...kept];
  },
};
