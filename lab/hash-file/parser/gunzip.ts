import { HashFileError } from './hash-file-error.js';

/** Unpacks gzip. */
export type Inflate = (pieces: AsyncGenerator<Uint8Array>) => AsyncIterable<Uint8Array>;

async function* inflateInBrowser(pieces: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  const packed = new ReadableStream({
    pull: (stream) =>
      pieces.next().then(({ done, value }) => (done ? stream.close() : stream.enqueue(value))),
  });
  const reader = packed.pipeThrough(new DecompressionStream('gzip')).getReader();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) yield chunk.value;
}

/** Unpacks a gzipped file, and passes any other on. The first piece must have two bytes, if the file does. */
export async function* gunzip(
  pieces: AsyncGenerator<Uint8Array>,
  inflate?: Inflate,
): AsyncGenerator<Uint8Array> {
  const { value: first } = await pieces.next();
  async function* whole(): AsyncGenerator<Uint8Array> {
    yield first;
    yield* pieces;
  }
  try {
    yield* first[0] === 0x1f && first[1] === 0x8b ? (inflate ?? inflateInBrowser)(whole()) : whole();
  } catch (error) {
    // A browser reports bad data with a TypeError, and zlib with a code.
    if (!(error instanceof TypeError || /^Z_/.test(Object(error).code))) throw error;
    const joined = inflate
      ? ''
      : ' Or it is several joined into one, which a browser cannot read: unpack it first.';
    throw new HashFileError(`The file is compressed with gzip, and is damaged or cut short.${joined}`);
  }
}
