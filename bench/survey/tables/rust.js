const rust = (hasher = 'std::hash::RandomState', definitions = '') => ({
  language: 'Rust',
  scheme: 'SwissTable',
  packages: ['rust', 'gxx'],
  template: 'check.rs',
  edits: [['HashSet<u64>;', `HashSet<u64, ${hasher}>;${definitions}`]],
  map: {
    name: 'HashMap',
    edits: [
      ['HashSet<u64,', 'HashMap<u64, u64,'],
      ['insert(key);', 'insert(key, key);'],
      ['table.iter()', 'table.keys()'],
    ],
  },
});

const MULTIPLY = `
#[derive(Default)]
struct Multiply(u64);
impl std::hash::Hasher for Multiply {
    fn write(&mut self, _: &[u8]) { unreachable!("the keys are u64") }
    fn write_u64(&mut self, key: u64) { self.0 = key.wrapping_mul(0x9e3779b97f4a7c15) }
    fn finish(&self) -> u64 { self.0 }
}`;

export const RUST_TABLES = [
  { id: 'rust', name: 'HashSet', truth: 'linear', ...rust() },
  {
    id: 'rust-shared',
    name: 'HashSet, SipHash with a fixed key',
    truth: 'superlinear',
    ...rust('std::hash::BuildHasherDefault<std::hash::DefaultHasher>'),
    bulk: 'extend',
    cure: {
      file: 'random-state.rs',
      text: 'Go back to the default hasher, which is the same SipHash with a seed for each table.',
      onCopy: '`clone` would share the seed, and so the bug. Copy with `copy_of`, which draws a new one.',
    },
  },
  {
    id: 'rust-multiply',
    name: 'HashSet, a multiply-only hasher of our own',
    truth: 'superlinear',
    ...rust('std::hash::BuildHasherDefault<Multiply>', MULTIPLY),
    bulk: 'extend',
    cure: {
      file: 'seeded.rs',
      text: 'Use this hasher for integers, which multiplies twice and draws a seed for each table.',
      onCopy:
        'The hasher is not `Clone`, so no table can share its seed. Copy with `copy_of`, which draws a new one.',
    },
  },
];
