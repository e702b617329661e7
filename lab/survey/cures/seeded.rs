#[derive(Clone)]
pub struct Seeded<S>(S, u64);

impl<S: Default> Default for Seeded<S> {
    fn default() -> Self {
        use std::{collections::hash_map::RandomState, hash::{BuildHasher, Hasher}};
        Seeded(S::default(), RandomState::new().build_hasher().finish())
    }
}
impl<S: std::hash::BuildHasher> std::hash::BuildHasher for Seeded<S> {
    type Hasher = Seeded<S::Hasher>;
    fn build_hasher(&self) -> Self::Hasher { Seeded(self.0.build_hasher(), self.1) }
}
impl<H: std::hash::Hasher> std::hash::Hasher for Seeded<H> {
    fn write(&mut self, bytes: &[u8]) { self.0.write(bytes) }
    fn write_u8(&mut self, n: u8) { self.0.write_u8(n) }
    fn write_u16(&mut self, n: u16) { self.0.write_u16(n) }
    fn write_u32(&mut self, n: u32) { self.0.write_u32(n) }
    fn write_u64(&mut self, n: u64) { self.0.write_u64(n) }
    fn write_u128(&mut self, n: u128) { self.0.write_u128(n) }
    fn write_usize(&mut self, n: usize) { self.0.write_usize(n) }
    fn finish(&self) -> u64 {
        let mix = |x: u64| { let wide = u128::from(x) * 0xd6e8feb86659fd93; (wide >> 64) as u64 ^ wide as u64 };
        mix(mix(self.0.finish() ^ self.1))
    }
}
