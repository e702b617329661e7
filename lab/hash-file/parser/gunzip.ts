import { HashFileError } from './hash-file-error.js';

const SIGNATURE = [0x1f, 0x8b];

async function* inflate(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let failure: unknown = new HashFileError('The file is compressed with gzip, and is damaged or cut short.');
  // Each write is awaited, because a pipe in Node would read a gigabyte ahead.
  async function feed(): Promise<void> {
    for await (const piece of pieces) {
      const isRefused = await writer.write(piece.slice()).then(
        () => false,
        () => true,
      );
      if (isRefused) return;
    }
    writer.close().catch(() => {});
  }
  feed().catch((error) => {
    failure = error;
    writer.abort().catch(() => {});
  });
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) yield chunk.value;
  } catch {
    throw failure;
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** Unpacks a gzipped file, and passes any other on. The first piece must have two bytes, if the file does. */
export async function* gunzip(pieces: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { value: first } = await pieces.next();
  async function* whole(): AsyncGenerator<Uint8Array> {
    yield first;
    yield* pieces;
  }
  yield* SIGNATURE.every((byte, at) => first[at] === byte) ? inflate(whole()) : whole();
}
