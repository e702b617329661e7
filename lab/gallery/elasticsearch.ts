import { type GalleryCase, numbered, type WorkCounter } from './case.js';
import { STORIES } from './stories.js';

interface Query {
  indices: string[];
  /** For each shard, the name of its index: one of `indices`. */
  shards: string[];
  /** `*` stands for any text. */
  patterns: string[];
}

function matcher(patterns: string[], work: WorkCounter): (name: string) => boolean {
  const expressions = patterns.map(
    (pattern) => new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*')}$`, 's'),
  );
  return (name) =>
    expressions.some((expression) => {
      work.count++;
      return expression.test(name);
    });
}

/** Decides for each shard whether a query applies to it. */
export const elasticsearch: GalleryCase<Query, boolean[]> = {
  story: STORIES.elasticsearch,
  input(size) {
    const indices = numbered(size / 4, (index) => `${index % 2 ? 'logs' : 'sales'}-${index >> 1}`);
    return { indices, shards: numbered(size, (shard) => indices[shard >> 2]), patterns: ['logs-*'] };
  },

  original({ indices, shards, patterns }, work) {
    const matches = matcher(patterns, work);
    return shards.map((own) => {
      // Costly: every index, for each shard.
      const wanted = indices.filter(matches);
      return wanted.some((index) => {
        work.count++;
        return index === own;
      });
    });
  },

  fixed({ shards, patterns }, work) {
    const matches = matcher(patterns, work);
    // Cheap: only the shard's own index.
    return shards.map((own) => matches(own));
  },
};
