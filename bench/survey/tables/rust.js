import { formEdits } from '../edit.js';

const RUST = {
  language: 'Rust',
  scheme: 'SwissTable',
  packages: ['rust', 'gxx'],
  template: 'check.rs',
  map: { name: 'HashMap', edits: formEdits('rust', 'map') },
};

/** A hasher that is the same for every table. */
const withHasher = (hasher, map = 'HashMap') => ({
  ...RUST,
  truth: 'superlinear',
  edits: [['HashSet<Key>', `HashSet<Key, std::hash::BuildHasherDefault<${hasher}>>`]],
  bulk: 'extend',
  map: { ...RUST.map, name: map },
  strings: { name: map, edits: formEdits('rust', 'map', 'strings') },
});

/** The crate's set is the standard one with the crate's hasher. Debian packages its source, which builds without Cargo. */
function fromCrate(crate, root, prefix) {
  const name = crate.replace('-', '_');
  const row = withHasher(`${name}::${prefix}Hasher`, `${prefix}HashMap`);
  const build = `rustc -O --crate-type lib --crate-name ${name} --cfg 'feature="std"' "$CRATE"/*/${root}`;
  return {
    ...row,
    name: `${prefix}HashSet of ${crate}`,
    packages: [`librust-${crate}-dev`, ...RUST.packages],
    edits: [
      ...row.edits,
      ['rustc -O check.rs', `${build}\n//   $& --edition 2021 --extern ${name}=lib${name}.rlib`],
    ],
  };
}

export const RUST_TABLES = [
  { id: 'rust', name: 'HashSet', truth: 'linear', ...RUST },
  { id: 'rust-shared', name: 'HashSet, SipHash with a fixed key', ...withHasher('std::hash::DefaultHasher') },
  { id: 'rust-multiply', ...fromCrate('rustc-hash', 'src/lib.rs', 'Fx') },
  { id: 'rust-fnv', ...fromCrate('fnv', 'lib.rs', 'Fnv') },
];
