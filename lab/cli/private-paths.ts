// Keeps the folders of this machine out of a report that is meant to be sent.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const ABSOLUTE_PATH = /(?<![\w./:\\])(?:file:\/\/)?((?:\/[^\s/'"`():,;<>]+){2,})/g;
/** These folders are the same on every machine, and code that names them needs them. */
const SYSTEM_FOLDER = /^\/(?:bin|dev|etc|lib|proc|sys|usr)\//;

/** The path that a reader would use, who has saved the file, or installed its package, in their own folder. */
function portablePath(path: string): string {
  if (process.env.PATH?.split(delimiter).includes(dirname(path))) return basename(path);
  return `./${/node_modules\/.*/.exec(path)?.[0] ?? basename(path)}`;
}

/**
 * Shortens each absolute path that exists, and each path among the command's `words`. From any other path, it removes
 * the folders of those words, the working folder and the home folder.
 */
export function withoutPaths(text: string, words: string[]): string {
  const paths = words.filter((path) => dirname(path) !== '.' && existsSync(path));
  const folders = [...paths.map((path) => resolve(dirname(path))), process.cwd(), homedir()]
    .filter((folder) => dirname(folder) !== folder && !SYSTEM_FOLDER.test(`${folder}/`))
    .flatMap((folder) => [pathToFileURL(folder).href, folder]);
  let shown = text.replace(ABSOLUTE_PATH, (whole, path) =>
    existsSync(path) && !SYSTEM_FOLDER.test(path) ? portablePath(path) : whole,
  );
  for (const path of paths) shown = shown.replaceAll(path, () => portablePath(path));
  for (const folder of folders) shown = shown.replaceAll(`${folder}/`, './');
  return shown;
}
