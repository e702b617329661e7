use std::collections::{hash_map::RandomState, HashSet};
use std::hash::{BuildHasher, Hasher};

struct Seeded(u64);
impl Default for Seeded {
    fn default() -> Self { Seeded(RandomState::new().build_hasher().finish()) }
}
impl BuildHasher for Seeded {
    type Hasher = Seeded;
    fn build_hasher(&self) -> Seeded { Seeded(self.0) }
}
impl Hasher for Seeded {
    fn write(&mut self, bytes: &[u8]) { for &byte in bytes { self.write_u64(byte.into()) } }
    fn write_u64(&mut self, word: u64) { self.0 = mix(self.0 ^ word) }
    fn finish(&self) -> u64 { mix(self.0) }
}
fn mix(x: u64) -> u64 { let x = x.wrapping_mul(0xd6e8feb86659fd93); x ^ x >> 32 }

type Set = HashSet<u64, Seeded>;
fn copy_of(set: &Set) -> Set { set.iter().copied().collect() }
