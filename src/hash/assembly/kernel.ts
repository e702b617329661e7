// SipHash in AssemblyScript. Numbers arrive as 32-bit halves, so that no call needs a BigInt.
// Input is read from address 0. The caller owns the memory below STATE.

/** The state between two pieces, and the state in which a hash begins: after the `sipOpen` of its first round. */
const STATE: usize = 32768;
const START: usize = STATE + 32;
let v0: u64, v1: u64, v2: u64, v3: u64;

// The build pastes the bodies of the `sip` functions over their calls, and gives each export its own v0 to v3.
// AssemblyScript has no macros, and a state kept in globals is four times slower.
function sipLoad(state: usize): void {
  v0 = load<u64>(state);
  v1 = load<u64>(state, 8);
  v2 = load<u64>(state, 16);
  v3 = load<u64>(state, 24);
}

function sipStore(state: usize): void {
  store<u64>(state, v0);
  store<u64>(state, v1, 8);
  store<u64>(state, v2, 16);
  store<u64>(state, v3, 24);
}

/** A round is `sipOpen` and then `sipClose`. The first part does not need the round's input, and is done ahead. */
function sipOpen(): void {
  v0 += v1;
  v1 = rotl(v1, 13) ^ v0;
  v0 = rotl(v0, 32);
}

function sipClose(): void {
  v2 += v3;
  v3 = rotl(v3, 16) ^ v2;
  v0 += v3;
  v2 += v1;
  v1 = rotl(v1, 17) ^ v2;
  v3 = rotl(v3, 21) ^ v0;
  v2 = rotl(v2, 32);
}

/** The rest of one round, and the opening of the next. */
function sipTurn(): void {
  sipClose();
  sipOpen();
}

function sipAbsorb(word: u64): void {
  v3 ^= word;
  sipClose();
  v0 ^= word;
  sipOpen();
}

/** Leaves the hash in v0. It is the xor of the state after one more `sipClose`, in which v0 cancels out. */
function sipFinish(): void {
  v2 += v3;
  v3 = rotl(v3, 16) ^ v2;
  v2 += v1;
  v0 = rotl(v1, 17) ^ v2 ^ rotl(v2, 32) ^ rotl(v3, 21);
}

function join(low: u32, high: u32): u64 {
  return u64(low) | (u64(high) << 32);
}

/** Sets the key for the hashes that follow. */
export function start(a: u32, b: u32, c: u32, d: u32): void {
  const state = START;
  v0 = join(a, b) ^ 0x736f6d6570736575;
  v1 = join(c, d) ^ 0x646f72616e646f6d;
  v2 = join(a, b) ^ 0x6c7967656e657261;
  v3 = join(c, d) ^ 0x7465646279746573;
  sipOpen();
  sipStore(state);
}

/** The low half of SipHash-1-3 of four little-endian bytes. */
export function int32(key: u32): i32 {
  const word = join(key, 4 << 24);
  const state = START;
  sipLoad(state);
  sipAbsorb(word);
  v2 ^= 0xff;
  sipTurn();
  sipTurn();
  sipFinish();
  return i32(v0);
}

/** The same of eight bytes. */
export function word64(low: u32, high: u32): i32 {
  let word = join(low, high);
  const state = START;
  sipLoad(state);
  sipAbsorb(word);
  word = u64(8) << 56;
  sipAbsorb(word);
  v2 ^= 0xff;
  sipTurn();
  sipTurn();
  sipFinish();
  return i32(v0);
}

/**
 * Takes in `length` bytes that follow `offset` earlier ones. A piece of STATE bytes is never the last.
 * After the last piece, returns the low half of the hash and leaves the whole at address 0.
 */
export function piece(offset: u32, length: u32, is24: bool): i32 {
  let state = offset ? STATE : START;
  sipLoad(state);
  const tail = length & ~7;
  const isLast = length < u32(STATE);
  for (let at: u32 = 0; at < tail + u32(isLast); at += 8) {
    let word = load<u64>(at);
    if (at === tail) word = (word & ((u64(1) << ((length & 7) * 8)) - 1)) | (u64(offset + length) << 56);
    v3 ^= word;
    if (is24) sipTurn();
    sipClose();
    v0 ^= word;
    sipOpen();
  }
  if (!isLast) {
    state = STATE;
    sipStore(state);
    return 0;
  }
  v2 ^= 0xff;
  sipTurn();
  sipTurn();
  if (is24) sipTurn();
  sipFinish();
  store<u64>(0, v0);
  return i32(v0);
}
