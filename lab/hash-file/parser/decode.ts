import { gunzip, type Inflate } from './gunzip.js';
import { HashFileError } from './hash-file-error.js';
import { requireFileSize } from './limits.js';

const SNIFFED_BYTES = 512;
/** Small enough to be read in a few milliseconds, however large the chunks that arrive. */
const PIECE_BYTES = 2 ** 16;

const UNREADABLE: [signature: number[], kind: string][] = [
  [[0x1f, 0x8b], 'compressed twice'],
  [[0x50, 0x4b, 3, 4], 'a zip archive or a workbook'],
  [[0xff, 0xfe, 0, 0], 'in UTF-32'],
  [[0, 0, 0xfe, 0xff], 'in UTF-32'],
];

export function notText(kind: string): HashFileError {
  return new HashFileError(`The file is ${kind}. Save the hashes as plain text or CSV, in UTF-8 or UTF-16.`);
}

function encodingOf(start: Uint8Array): string {
  const startsWith = (signature: number[]): boolean => signature.every((byte, at) => start[at] === byte);
  for (const [signature, kind] of UNREADABLE) if (startsWith(signature)) throw notText(kind);
  if (startsWith([0xff, 0xfe])) return 'utf-16le';
  if (startsWith([0xfe, 0xff])) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows by the zero half of every digit.
  const [even, odd] = [0, 1].map((side) => start.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(even, odd) <= start.length / 8) return 'utf-8';
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** The same bytes in pieces of one size, so that nothing later depends on where the chunks ended. */
async function* evenPieces(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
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

/** Text in which every line, the last too, ends in `\n`. */
export async function* decode(chunks: AsyncIterable<Uint8Array>, inflate?: Inflate): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let endedInReturn = false;
  for await (const piece of evenPieces(gunzip(evenPieces(chunks), inflate))) {
    decoder ??= new TextDecoder(encodingOf(piece.subarray(0, SNIFFED_BYTES)));
    const text = decoder.decode(piece, { stream: true });
    yield text.slice(endedInReturn && text[0] === '\n' ? 1 : 0).replace(/\r\n?/g, '\n');
    endedInReturn = text.endsWith('\r');
  }
  yield `${decoder?.decode()}\n`;
}
