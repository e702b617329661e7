import { wrongType, wrongValue } from '../errors.js';

/** A SipHash key as four int32: the low and high halves of k0, then those of k1. */
export interface Seed {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
}

/** Unlike `instanceof`, this also knows arrays from another realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

export function seedFromBytes(bytes: Uint8Array, name = 'key'): Seed {
  if (!isBytes(bytes)) throw wrongType(name, 'a Uint8Array of 16 bytes', bytes);
  if (bytes.length !== 16) throw wrongValue(`${name}.length`, '16', bytes.length);
  const view = new DataView(bytes.buffer, bytes.byteOffset, 16);
  const [a, b, c, d] = [0, 4, 8, 12].map((at) => view.getInt32(at, true));
  return { a, b, c, d };
}

/** The seed with k0 + `step`, wrapping at 64 bits. `step` is below 2³². */
export function stepSeed({ a, b, c, d }: Seed, step = 1): Seed {
  const low = (a >>> 0) + step;
  return { a: low | 0, b: low > 0xffffffff ? (b + 1) | 0 : b, c, d };
}

const randomSeed = (): Seed => seedFromBytes(crypto.getRandomValues(new Uint8Array(16)));

// Drawn on first use: some hosts forbid randomness while modules load.
let shared: Seed | undefined;
let latest: Seed | undefined;

export function globalSeed(): Seed {
  shared ??= randomSeed();
  return shared;
}

export function perTableSeed(): Seed {
  latest = stepSeed(latest ?? randomSeed());
  return latest;
}
