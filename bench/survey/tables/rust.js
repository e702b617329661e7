const rust = (hasher = 'std::hash::RandomState', definitions = '') => ({
  language: 'Rust',
  scheme: 'SwissTable',
  packages: ['rust', 'gxx'],
  template: 'check.rs',
  edits: [['HashSet<u64>;', `HashSet<u64, ${hasher}>;${definitions}`]],
  bulk: 'extend',
  map: {
    name: 'HashMap',
    edits: [
      ['HashSet<u64,', 'HashMap<u64, u64,'],
      ['insert(key);', 'insert(key, key);'],
      ['table.iter()', 'table.keys()'],
    ],
  },
});

const advice = {
  text: 'Call `target.reserve(source.len())` first',
  edits: [
    ['table.extend(source);', 'table.reserve(source.len()); for &key in keys(source) { add(table, key) }'],
  ],
};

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
    advice,
  },
  {
    id: 'rust-multiply',
    name: 'HashSet, a multiply-only hasher of our own',
    truth: 'superlinear',
    ...rust('std::hash::BuildHasherDefault<Multiply>', MULTIPLY),
    advice,
  },
];
