// Installs the packages of versions.json outside the checkout, each in a folder of its own. None needs root.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const VERSIONS = JSON.parse(readFileSync(new URL('versions.json', import.meta.url), 'utf8'));

export const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'robin-hood-lab');

/** These would bring gigabytes that no row uses. */
const WITHOUT_DEPENDENCIES = ['llvmdev', 'nim', 'qt6-main'];

/** Why a row cannot be measured on this machine. */
export class Unavailable extends Error {}

const pinOf = (name) => VERSIONS['conda-forge'][name] ?? VERSIONS.debian[name];

/** The version that the package's makers gave it, without Debian's suffix. */
export const versionOf = (name) => pinOf(name).replace(/[+-].*/, '');

function runInstaller(name, [program, ...words], cwd) {
  const { error, status, stderr } = spawnSync(program, words, { cwd, encoding: 'utf8' });
  if (status === 0) return;
  const cause =
    error?.code === 'ENOENT' ? `${program} is not on PATH` : `${program} failed:\n${error ?? stderr}`;
  throw new Unavailable(`${name} ${pinOf(name)} cannot be installed, because ${cause}`.trim());
}

/** Installs a package unless it is there, and returns the folder that has its bin, include and lib. */
export function install(name) {
  const folder = join(CACHE, 'toolchains', `${name}-${versionOf(name)}`);
  const [isDebian, spec] = [name in VERSIONS.debian, `${name}=${pinOf(name)}`];
  // An install that was cut short has no such file, and starts again.
  const receipt = join(folder, 'installed');
  if (!existsSync(receipt)) {
    console.error(`Installing ${spec} in ${folder}`);
    rmSync(folder, { recursive: true, force: true });
    if (isDebian) {
      mkdirSync(folder, { recursive: true });
      runInstaller(name, ['apt-get', 'download', spec], folder);
      runInstaller(name, ['dpkg-deb', '--extract', readdirSync(folder)[0], '.'], folder);
    } else {
      const flags = ['--override-channels', '--channel', 'conda-forge', '--yes', '--quiet'];
      if (WITHOUT_DEPENDENCIES.includes(name)) flags.push('--no-deps');
      runInstaller(name, ['micromamba', 'create', ...flags, '--prefix', folder, spec]);
    }
    writeFileSync(receipt, spec);
  }
  return isDebian ? join(folder, 'usr') : folder;
}

const SEARCH_PATHS = {
  PATH: ['bin', 'lib/dotnet'],
  CPATH: ['include', 'include/qt6'],
  LIBRARY_PATH: ['lib'],
  LD_LIBRARY_PATH: ['lib'],
  PKG_CONFIG_PATH: ['lib/pkgconfig'],
  CLASSPATH: ['share/java/fastutil.jar', 'share/java/hppc.jar'],
  CRATE: ['share/cargo/registry'],
};

/** Installs the packages, and returns the lines of shell after which compilers and programs find them. */
export function provide(packages) {
  const folders = packages.map(install);
  return Object.entries(SEARCH_PATHS).flatMap(([variable, places]) => {
    const found = folders.flatMap((folder) => places.map((place) => join(folder, place))).filter(existsSync);
    const rest = { PATH: ':"$PATH"', CLASSPATH: ':.' }[variable] ?? '';
    return found.length > 0 ? `export ${variable}=${quote(found.join(':'))}${rest}` : [];
  });
}

export const quote = (word) => `'${word.replaceAll("'", "'\\''")}'`;
