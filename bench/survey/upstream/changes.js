// The changes to three standard libraries, by the id of a survey row. A change has:
//   code      the text that is shown, from which the survey makes its edits, and its `language`
//   apply     puts the change in a folder. It returns the `edits` or the shell `setup` that make a program there use it.
//   example   a short program that shows the bug, and the command that runs it
//   costs     the types whose ordinary inserts are compared, each at sizes between 2^`power` and twice that
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { edit } from '../edit.js';
import { install, quote } from '../toolchains.js';

const read = (file) => readFileSync(new URL(file, import.meta.url), 'utf8');
const exampleOf = (file, command) => ({ file, command, code: read(file) });

const julia = {
  language: 'julia',
  code: read('change.jl'),
  apply: () => ({ edits: [[/^/, () => julia.code]] }),
  example: exampleOf('example.jl', 'julia example.jl'),
  costs: [
    { type: 'Dict', power: 19, rounds: 3 },
    { type: 'IdDict', power: 18, rounds: 1 },
  ],
};

const nim = {
  language: 'nim',
  code: read('config.nims'),
  // Nim also reads the config.nims of each folder above a program.
  apply(folder) {
    writeFileSync(join(folder, 'config.nims'), nim.code);
    return {};
  },
  example: exampleOf('example.nim', 'nim r -d:release example.nim'),
  costs: [
    { type: 'Table', power: 19, rounds: 3 },
    { type: 'CountTable', power: 19, rounds: 3 },
  ],
};

const ZIG_EDITS = [
  ['const Wyhash = std.hash.Wyhash;', '$&\nvar next_seed: u32 = 0;'],
  ['keys: [*]K,', '$&\nseed: u32,'],
  [
    'hdr.capacity = new_capacity;',
    '$&\nhdr.seed = @atomicRmw(u32, &next_seed, .Add, 0x9e3779b9, .monotonic);',
  ],
  // A map that keeps its seed moves its keys in order when it grows, which is faster.
  [
    'try map.allocate(allocator, new_cap);',
    '$&\nif (self.metadata != null) map.header().seed = self.header().seed;',
  ],
  ['hash & mask', '((hash ^ self.header().seed) *% 0x9e3779b97f4a7c15 >> 32) & mask'],
];

const diffOf = ([old, replacement]) =>
  replacement.startsWith('$&')
    ? ` ${old}\n+${replacement.slice('$&\n'.length)}\n`
    : `-${old}\n+${replacement}\n`;

const zig = {
  language: 'diff',
  code: ZIG_EDITS.map(diffOf).join('\n'),
  apply(folder) {
    const [installed, lib] = [join(install('zig'), 'lib/zig'), join(folder, 'lib')];
    cpSync(join(installed, 'std'), join(lib, 'std'), { recursive: true });
    // The other 200 MB are not changed, so links will do.
    for (const name of readdirSync(installed).filter((name) => !existsSync(join(lib, name))))
      symlinkSync(join(installed, name), join(lib, name));
    const path = join(lib, 'std/hash_map.zig');
    const everywhere = ZIG_EDITS.map(([old, text]) => [
      new RegExp(old.replace(/[*.()[\]]/g, '\\$&'), 'g'),
      text,
    ]);
    writeFileSync(path, edit(readFileSync(path, 'utf8'), everywhere));
    return { setup: [`export ZIG_LIB_DIR=${quote(lib)}`] };
  },
  example: exampleOf('example.zig', 'zig run -O ReleaseFast example.zig'),
  costs: [
    { type: 'AutoHashMap', power: 19, rounds: 3 },
    { type: 'AutoHashMap', power: 15, rounds: 21 },
  ],
};

export const CHANGES = { julia, nim, zig };
