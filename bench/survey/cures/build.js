// Builds a language's trial program around the text of a row's cures.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { quote, Unavailable } from '../toolchains.js';
import { CURES } from './rows.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

export const codeOf = (cure) => read(`../../../lab/survey/cures/${cure}`);

export const isSeeded = (cure) => CURES[cure].isSeeded === true;

const SANITIZERS = '-fsanitize=address,undefined -fno-sanitize-recover=all';

const buildCrate = (name) =>
  `rustc -O --crate-type rlib --crate-name ${name} --cfg 'feature="std"' "$(find "$CRATE" -name lib.rs)"`;

/**
 * By the ending of a cure's file: the language, the program's files, the command that builds it with the flags of a
 * mode, and the command that starts it. The mode `verify` has all the checks that the compiler offers.
 */
const RECIPES = {
  '.c': {
    language: 'c',
    files: (code, table) => ({ 'trial.c': read('trial.c'), 'cure.c': code, 'table.h': table }),
    build: (flags) => `cc trial.c -o trial ${flags}`,
    verify: SANITIZERS,
    time: '-O2',
  },
  '.cpp': {
    language: 'cpp',
    files: (code, table) => ({ 'trial.cpp': read('trial.cpp'), 'cure.cpp': code, 'table.h': table }),
    build: (flags, { cures }) =>
      `g++ -std=c++17 trial.cpp -o trial ${cures.some(isSeeded) ? '-DSEEDED' : ''} ${flags}`,
    verify: `-DVERIFY ${SANITIZERS}`,
    time: '-O2 -DNDEBUG',
  },
  '.d': {
    language: 'd',
    files: (code) => ({ 'trial.d': read('trial.d') + code }),
    build: (flags, { compiler = 'ldc2' }) => `${compiler} ${flags} trial.d`,
    time: '-O2 -release',
  },
  '.java': {
    language: 'java',
    files: (code, table) => ({
      'Trial.java': read('Trial.java'),
      'Cure.java': `class Cure {\n${code}}\n`,
      'Tables.java': table,
    }),
    build: () => 'javac -encoding UTF-8 *.java',
    start: 'java Trial',
  },
  '.jl': {
    language: 'julia',
    files: (code) => ({ 'trial.jl': read('trial.jl'), 'cure.jl': code }),
    build: () => '',
    start: 'julia trial.jl',
  },
  '.nim': {
    language: 'nim',
    files: (code) => ({ 'trial.nim': read('trial.nim'), 'cure.nim': code }),
    build: (flags) => `nim c --nimcache:cache ${flags} trial.nim`,
    verify: `--mm:orc -d:useMalloc --passC:'${SANITIZERS}' --passL:'${SANITIZERS}'`,
    time: '-d:release',
  },
  '.rs': {
    language: 'rust',
    files: (code, table) => ({ 'trial.rs': read('trial.rs'), 'cure.rs': code, 'table.rs': table }),
    build: (flags, { crate }) => `${crate ? buildCrate(crate) : ''}\nrustc --edition 2021 trial.rs ${flags}`,
    time: '-O',
  },
  '.zig': {
    language: 'zig',
    files: (code) => ({ 'trial.zig': read('trial.zig') + code }),
    build: (flags) => `zig build-exe ${flags} trial.zig`,
    time: '-O ReleaseFast',
  },
};

export const languageOf = (cure) => RECIPES[extname(cure)].language;

/** The cures as the command, the manual and the page show them. */
export const describeCures = () =>
  Object.fromEntries(
    Object.entries(CURES).map(([cure, { title, text }]) => [
      cure,
      { title, text, language: languageOf(cure), code: codeOf(cure) },
    ]),
  );

/**
 * Builds the program in `folder`, unless it is up to date. The shell lines of `setup` find the toolchains.
 * Returns a function that runs the program on a list of requests and gives its output.
 */
export function buildTrial(folder, row, mode, options) {
  const { code = row.cures.map(codeOf).join('\n'), setup = [] } = options;
  const recipe = RECIPES[extname(row.cures[0])];
  const prelude = [`cd ${quote(folder)}`, ...setup];
  const files = {
    ...recipe.files(code, row.tableFile ? read(row.tableFile) : row.table),
    'build.sh': [...prelude, recipe.build(`${recipe[mode] ?? ''} ${row.flags ?? ''}`, row)].join('\n'),
  };
  const shell = (script, input) => spawnSync('sh', ['-ec', script], { input, encoding: 'utf8' });
  const [receipt, built] = [join(folder, 'built.json'), JSON.stringify(files)];
  if (!existsSync(receipt) || readFileSync(receipt, 'utf8') !== built) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const { status, stdout, stderr } = shell(files['build.sh']);
    if (status !== 0) throw new Unavailable(`${folder} does not build:\n${stdout}${stderr}`.trim());
    writeFileSync(receipt, built);
  }
  return (requests = []) => {
    const start = `${recipe.start ?? './trial'} ${mode === 'verify' ? mode : ''}`;
    const input = requests.map((request) => `${request}\n`).join('');
    const { status, stdout, stderr } = shell([...prelude, start].join('\n'), input);
    if (status !== 0) throw new Error(`The trial in ${folder} failed:\n${stderr}`);
    return stdout.trim();
  };
}
