import { type GalleryCase, numbered, type WorkCounter } from './case.js';
import { STORIES } from './stories.js';

interface Rejection {
  items: number[];
  rejects(item: number): boolean;
}

function cut(items: number[], start: number, end: number, work: WorkCounter): void {
  for (let from = end; from < items.length; from++) {
    work.count++;
    items[from - end + start] = items[from];
  }
  items.length -= end - start;
}

/** Removes elements in place. If the predicate throws, exactly those rejected so far are gone. */
export const rubyReject: GalleryCase<Rejection, number[]> = {
  story: STORIES.rubyReject,
  input: (size) => ({ items: numbered(size, (index) => index), rejects: (item) => item % 2 === 0 }),

  original({ items, rejects }, work) {
    for (let i = 0; i < items.length; ) {
      work.count++;
      // Costly: each cut moves all the rest.
      if (rejects(items[i])) cut(items, i, i + 1, work);
      else i++;
    }
    return items;
  },

  fixed({ items, rejects }, work) {
    let [kept, tested] = [0, 0];
    try {
      for (; tested < items.length; tested++) {
        work.count++;
        if (rejects(items[tested])) continue;
        work.count++;
        // Cheap: each element moves once.
        items[kept++] = items[tested];
      }
    } finally {
      cut(items, kept, tested, work);
    }
    return items;
  },
};
