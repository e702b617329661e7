import { RobinHoodSet } from '../../src/index.js';
import { countedKeys, type GalleryCase, numbered, type WorkCounter } from './case.js';
import { STORIES } from './stories.js';

type Head = { id: string };

const byId = (work: WorkCounter) => countedKeys<Head>(work, ({ id }) => id);

/** Finds the heads that a push has added. */
export const mercurial: GalleryCase<{ before: Head[]; after: Head[] }, Head[]> = {
  story: STORIES.mercurial,
  input: (size) => ({
    before: numbered(size, (index) => ({ id: index.toString(16) })),
    after: numbered(size, (index) => ({ id: (index + size / 4).toString(16) })),
  }),

  original({ before, after }, work) {
    const { equals } = byId(work);
    return after.filter((head) => {
      // Costly: a scan of all the old heads.
      return !before.some((old) => equals(old, head));
    });
  },

  fixed({ before, after }, work) {
    const old = new RobinHoodSet(before, byId(work));
    // Cheap: one lookup for each head.
    return after.filter((head) => !old.has(head));
  },
};
