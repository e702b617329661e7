// Streams are described by their shape, so that these types need neither Node's nor the DOM's.
import { wrongType } from '../errors.js';

interface Writer {
  write(chunk: string | Uint8Array): unknown;
}

interface NodeWritable {
  write(chunk: string | Uint8Array, done: (error?: unknown) => void): unknown;
  on(event: 'error' | 'close', listener: (error?: unknown) => void): unknown;
  off(event: 'error' | 'close', listener: (error?: unknown) => void): unknown;
}

interface WebWritable {
  getWriter(): { write(chunk: unknown): unknown; releaseLock(): void };
}

interface WebReadable {
  getReader(): {
    read(): Promise<{ done: boolean; value?: string | Uint8Array }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** A Node `Writable`, a web `WritableStream`, or any object with a `write` method, whose result is awaited. */
export type RopeSink = NodeWritable | WebWritable | Writer;

/** A Node `Readable`, a web `ReadableStream`, or any iterable or async iterable, of strings or UTF-8 bytes. */
export type RopeSource = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array> | WebReadable;

/** The second argument of `writeTo`. */
export interface RopeWriteOptions {
  /** Write UTF-8 bytes instead of strings. A lone surrogate becomes U+FFFD. */
  bytes?: boolean;
}

type Chunks = Iterable<string | Uint8Array>;

const CHUNK_UNITS = 16384;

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

function has<T>(value: unknown, method: keyof T): value is T {
  return typeof (value as T | undefined)?.[method] === 'function';
}

function* encode(chunks: Iterable<string>): Chunks {
  const encoder = new TextEncoder();
  for (const chunk of chunks) yield encoder.encode(chunk);
}

async function writeToNode(chunks: Chunks, stream: NodeWritable): Promise<void> {
  let fail: (error: unknown) => void = () => {};
  const onError = (error: unknown): void => fail(error);
  const onClose = (): void => fail(new Error('The stream closed before the rope was written'));
  stream.on('error', onError);
  stream.on('close', onClose);
  try {
    for (const chunk of chunks) {
      await new Promise<void>((resolve, reject) => {
        fail = reject;
        stream.write(chunk, (error) => (error ? reject(error) : resolve()));
      });
    }
    // After a failure this listener stays: the event comes later, and without a listener it would end the process.
    stream.off('error', onError);
  } finally {
    stream.off('close', onClose);
  }
}

export async function writeLeaves(
  leaves: Iterable<string>,
  sink: RopeSink,
  options: RopeWriteOptions,
): Promise<void> {
  if (typeof options !== 'object' || options === null) throw wrongType('options', 'an object', options);
  const texts = chunksOf(leaves, CHUNK_UNITS);
  const chunks = options.bytes ? encode(texts) : texts;
  if (has<WebWritable>(sink, 'getWriter')) {
    const writer = sink.getWriter();
    try {
      for (const chunk of chunks) await writer.write(chunk);
    } finally {
      writer.releaseLock();
    }
  } else if (has<NodeWritable>(sink, 'off') && 'writable' in sink) await writeToNode(chunks, sink);
  else if (has<Writer>(sink, 'write')) for (const chunk of chunks) await sink.write(chunk);
  else throw wrongType('sink', 'a writable stream or an object with a write method', sink);
}

/** Not every browser can iterate a web stream. */
async function* readWebStream(stream: WebReadable): AsyncIterable<unknown> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value;
  } finally {
    await reader.cancel().finally(() => reader.releaseLock());
  }
}

function iterableOf(source: RopeSource): AsyncIterable<unknown> | Iterable<unknown> {
  if (typeof source === 'string' || ArrayBuffer.isView(source)) return [source];
  if (has<WebReadable>(source, 'getReader')) return readWebStream(source);
  if (Symbol.asyncIterator in Object(source) || Symbol.iterator in Object(source)) return source;
  throw wrongType('source', 'a readable stream or an iterable', source);
}

export async function leavesEqual(leaves: Iterator<string, void>, source: RopeSource): Promise<boolean> {
  let unmatched = '';
  const comesNext = (text: string): boolean => {
    for (let start = 0; start < text.length; ) {
      unmatched ||= leaves.next().value ?? '';
      const length = Math.min(unmatched.length, text.length - start);
      if (length === 0 || !text.startsWith(unmatched.slice(0, length), start)) return false;
      unmatched = unmatched.slice(length);
      start += length;
    }
    return true;
  };
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  /** Without bytes, it makes sure that no character was left unfinished. */
  const bytesComeNext = (bytes?: Uint8Array): boolean => {
    try {
      return comesNext(decoder.decode(bytes, { stream: bytes !== undefined }));
    } catch (error) {
      // What is not UTF-8 equals no text.
      if ((error as Error).name === 'TypeError') return false;
      throw error;
    }
  };
  for await (const chunk of iterableOf(source)) {
    if (typeof chunk === 'string') {
      if (chunk !== '' && !(bytesComeNext() && comesNext(chunk))) return false;
    } else if (!ArrayBuffer.isView(chunk)) throw wrongType('A chunk', 'a string or a Uint8Array', chunk);
    else if (!bytesComeNext(chunk as Uint8Array)) return false;
  }
  return bytesComeNext() && unmatched === '' && leaves.next().done === true;
}
