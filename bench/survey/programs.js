// Builds a template of `check --template`, as it is or with the lines that name its table changed.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** What a command prints. */
export const output = (words, cwd) =>
  execFileSync(words[0], words.slice(1), { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

/**
 * Follows the instructions in the template's opening comment, inside `folder`, and returns the words that
 * start the program there. `edits` are pairs of a text and its replacement, in the code or in the commands.
 */
export function buildProgram(folder, language, edits = []) {
  let source = `${output([process.execPath, CLI, 'check', '--template', language])}\n`;
  for (const [text, replacement] of edits) {
    if (!source.includes(text)) throw new Error(`The ${language} template has no "${text}"`);
    source = source.replace(text, replacement);
  }
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, source.match(/Save this as (\S+),/)[1]), source);
  const commands = source.match(/(?<=^(?:\/\/|#)(?: {3}|\t)).+/gm).map((line) => line.split(' '));
  const check = commands.pop();
  for (const words of commands) output(words, folder);
  return check.slice(check.indexOf('--') + 1);
}

function prepare(folder, { language, edits, module }) {
  let subject = ['table.mjs'];
  if (module) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'table.mjs'), module);
  } else subject = ['--exec', '--', ...buildProgram(folder, language, edits)];
  return (...flags) => {
    const words = [CLI, 'check', '--json', ...flags, ...subject];
    const { stdout, stderr } = spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' });
    if (stderr) throw new Error(stderr);
    return JSON.parse(stdout).findings;
  };
}

/** Builds each table that $TABLES names, or all. `visit` gets it with a function from flags to findings. */
export function withTables(tables, visit) {
  const ids = tables.map(({ id }) => id);
  const chosen = process.env.TABLES?.split(',') ?? ids;
  const unknown = chosen.find((id) => !ids.includes(id));
  if (unknown !== undefined) throw new Error(`The tables are ${ids.join(', ')}; got "${unknown}"`);
  const folder = mkdtempSync(join(tmpdir(), 'robin-hood-lab-'));
  try {
    for (const table of tables.filter(({ id }) => chosen.includes(id))) {
      let check;
      try {
        check = prepare(join(folder, table.id), table);
      } catch (error) {
        console.error(`Skipped ${table.id}, which does not build. See docs/survey.md.\n${error.message}`);
        process.exitCode = 1;
      }
      if (check) visit(table, check);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
