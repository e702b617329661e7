const isHighSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xd800;

/** Recuts leaves into chunks of about `size` units, never between the halves of a surrogate pair. */
export function* chunksOf(leaves: Iterable<string>, size: number): Generator<string, void, void> {
  let chunk = '';
  for (const leaf of leaves) {
    for (let start = 0; start < leaf.length; ) {
      const end = start + size - chunk.length;
      chunk += leaf.slice(start, end);
      start = end;
      if (chunk.length < size) break;
      const cut = isHighSurrogate(chunk.charCodeAt(size - 1)) ? size - 1 : size;
      yield chunk.slice(0, cut);
      chunk = chunk.slice(cut);
    }
  }
  if (chunk !== '') yield chunk;
}
