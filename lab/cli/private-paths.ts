// Keeps the folders of this machine out of a report that is meant to be sent.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const ABSOLUTE = /(?<![\w./:\\])(?:file:\/\/)?((?:\/[^\s/'"`():,;<>]+){2,})/g;
/** These are the same on every machine, and code that names them needs them. */
const SYSTEM = /^\/(?:bin|dev|etc|lib|proc|sys|usr)\//;

/** A path as it would be in a folder that has just that file, or its package. */
function local(path: string): string {
  if (process.env.PATH?.split(delimiter).includes(dirname(path))) return basename(path);
  return `./${/node_modules\/.*/.exec(path)?.[0] ?? basename(path)}`;
}

/** Rewrites each of the `typed` paths in a text, each absolute path that exists, and the usual starts of any other. */
export function withoutPaths(text: string, typed: string[]): string {
  const paths = typed.filter((path) => dirname(path) !== '.' && existsSync(path));
  const folders = [...paths.map((path) => resolve(dirname(path))), process.cwd(), homedir()]
    .filter((folder) => dirname(folder) !== folder && !SYSTEM.test(`${folder}/`))
    .flatMap((folder) => [pathToFileURL(folder).href, folder]);
  let shown = text.replace(ABSOLUTE, (whole, path) =>
    existsSync(path) && !SYSTEM.test(path) ? local(path) : whole,
  );
  for (const path of paths) shown = shown.replaceAll(path, () => local(path));
  for (const folder of folders) shown = shown.replaceAll(`${folder}/`, './');
  return shown;
}
