import { decoderFor } from '../../decoder.js';
import { HashFileError } from './hash-file-error.js';
import { requireFileSize } from './limits.js';

/** Small enough to be read in a few milliseconds, however large the chunks that arrive. */
const PIECE_BYTES = 2 ** 16;

type Pieces = AsyncGenerator<Uint8Array>;

/** The same bytes in pieces of one size, so that nothing later depends on where the chunks ended. */
async function* evenPieces(chunks: AsyncIterable<Uint8Array>): Pieces {
  let piece = new Uint8Array(PIECE_BYTES);
  let [filled, total] = [0, 0];
  for await (const chunk of chunks) {
    total += chunk.length;
    requireFileSize(total);
    for (let from = 0; from < chunk.length; ) {
      const part = chunk.subarray(from, from + PIECE_BYTES - filled);
      piece.set(part, filled);
      from += part.length;
      filled = (filled + part.length) % PIECE_BYTES;
      if (filled > 0) continue;
      yield piece;
      piece = new Uint8Array(PIECE_BYTES);
    }
  }
  yield piece.subarray(0, filled);
}

/** Unpacks a gzipped file, and passes any other on. */
async function* unpack(pieces: Pieces): Pieces {
  const { value: first } = await pieces.next();
  if (first[0] !== 0x1f || first[1] !== 0x8b) {
    yield first;
    return yield* pieces;
  }
  const reader = new ReadableStream({
    start: (stream) => stream.enqueue(first),
    pull: (stream) =>
      pieces.next().then(({ done, value }) => (done ? stream.close() : stream.enqueue(value))),
  })
    .pipeThrough(new DecompressionStream('gzip'))
    .getReader();
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) yield chunk.value;
  } catch (error) {
    // Bad data is a TypeError, or in Node 20 has a code of zlib.
    if (!(error instanceof TypeError || /^Z_/.test(Object(error).code))) throw error;
    throw new HashFileError(
      'The file is compressed with gzip, and is damaged or cut short. If it is several joined into one, unpack it first.',
    );
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** One in ten random bytes is a control character, and every other one in UTF-16 that has no mark. */
function requireText(start: string): void {
  const controls = start.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (controls <= 1 + start.length / 25) return;
  throw new HashFileError(
    'The file is not text in UTF-8, or in UTF-16 with a byte-order mark. Save the hashes as plain text or CSV.',
  );
}

/** Text in which every line, the last too, ends in `\n`. The limit on size holds packed and unpacked. */
export async function* decode(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let endedInReturn = false;
  for await (const piece of evenPieces(unpack(evenPieces(chunks)))) {
    const isFirst = !decoder;
    decoder ??= decoderFor(piece);
    const text = decoder.decode(piece, { stream: true });
    if (isFirst) requireText(text.slice(0, 4096));
    yield text.slice(endedInReturn && text[0] === '\n' ? 1 : 0).replace(/\r\n?/g, '\n');
    endedInReturn = text.endsWith('\r');
  }
  yield `${decoder?.decode()}\n`;
}
