// Describes what a build offers its users. released.json is this, taken from the build of the last release, commit 2fb9a0d.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const ENTRIES = { index: 'src', hash: 'src/hash', lab: 'lab', rope: 'src/rope' };
const COMMANDS = ['run', 'sweep', 'matrix', 'check', 'gallery', 'serve'];
const FILES = {
  'good.txt': '11\n12\n13\n',
  'bad.csv': `key,hash\n${'a,7\n'.repeat(50)}`,
  'lossy.mjs': 'export default class extends Set { add(key) { if (this.size < 6000) super.add(key); } }',
};
const REPORTS = [
  'run --keys 300',
  'sweep --from 100 --to 200 --steps 2',
  'gallery godoc',
  'check --hashes bad.csv',
  'check lossy.mjs --workload copy',
];
const ENDINGS = [
  'check --hashes good.txt',
  'run --keys 0',
  'run --keys 50M --json',
  '--version',
  '--keys 9 --table linear --design stride --sip-key random --max-load 75% --presize half --workload merge',
];
const DESIGNS = `global-seed per-table-seed per-capacity-seed insertion-order reserve reserve-half grow-early
  load-50 load-75 high-bits reverse-order random-start stride`.split(/\s+/);

const namesOf = (object) =>
  object === null || object === Object.prototype || object === Function.prototype
    ? []
    : [...Reflect.ownKeys(object).map(String), ...namesOf(Object.getPrototypeOf(object))];

/** Every path to a value, such as `runs.config.keys`. */
function fieldsOf(value, path = []) {
  if (Array.isArray(value)) return [...new Set(value.flatMap((item) => fieldsOf(item, path)))];
  if (typeof value !== 'object' || value === null) return [path.join('.')];
  return Object.entries(value).flatMap(([name, inner]) => fieldsOf(inner, [...path, name]));
}

async function collect(names, describe) {
  return Object.fromEntries(await Promise.all(names.map(async (name, i) => [name, await describe(name, i)])));
}

export function offerOf(dist, cwd) {
  const load = (entry) => import(pathToFileURL(join(dist, `${entry}.js`)).href);
  const command = (words) =>
    new Promise((resolve) => {
      execFile(process.execPath, [join(dist, 'cli.js'), ...words.split(' ')], { cwd }, (error, stdout) =>
        resolve({ code: error?.code ?? 0, stdout }),
      );
    });
  async function report(words, name) {
    const { code, stdout } = await command(`${words} --json --out ${name}.csv`);
    const [header] = readFileSync(join(cwd, `${name}.csv`), 'utf8').split('\n');
    const json = JSON.parse(stdout);
    return [{ code, format: json.format, fields: fieldsOf(json), columns: header.split(',') }, json];
  }
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);

  return {
    exports: () =>
      collect(Object.keys(ENTRIES), async (entry) => {
        const exported = await load(entry);
        return collect(Object.keys(exported), (name) => ({
          names: [...new Set([...namesOf(exported[name]), ...namesOf(exported[name].prototype ?? null)])],
        }));
      }),
    types: () =>
      collect(Object.keys(ENTRIES), (entry) => {
        const text = readFileSync(join(dist, 'types', ENTRIES[entry], 'index.d.ts'), 'utf8');
        return {
          names: [...text.matchAll(/^export type \{(.+?)\}/gms)].flatMap(([, list]) => list.match(/\w+/g)),
        };
      }),
    flags: () =>
      collect(COMMANDS, async (name) => ({
        names: (await command(`help ${name}`)).stdout.match(/(?<=^ {2})--[\w-]+/gm),
      })),
    reports: () => collect(REPORTS, async (words, i) => (await report(words, i))[0]),
    exitCodes: () => collect(ENDINGS, async (words) => (await command(words)).code),
    async matrix() {
      const [shape, { cells }] = await report('matrix', 'matrix');
      const rows = cells.map(({ design, workload, verdict, exponent, load, bytesPerKey, points }) => [
        `${design} ${workload}`,
        [verdict, ...[exponent, load, bytesPerKey].map((figure) => figure.toFixed(4))]
          .concat(points.map(({ keys, probes }) => `${keys}:${probes}`))
          .join(' '),
      ]);
      return { ...shape, cells: Object.fromEntries(rows) };
    },
    async counts() {
      const { runExperiment } = await load('lab');
      const setups = ['robin-hood', 'linear'].flatMap((table) =>
        ['copy none', 'copy half', 'copy full', 'merge none'].map((rest) => `${table} ${rest}`),
      );
      return collect(DESIGNS, (design) =>
        collect(setups, async (setup) => {
          const [table, workload, presize] = setup.split(' ');
          const run = await runExperiment({ keys: 4500, count: true, design, table, workload, presize });
          const { probes, predictedProbes, sourceSlots, targetSlots, resizes } = run;
          return [probes, predictedProbes, sourceSlots, targetSlots, resizes.at(-1)?.inserted].join(' ');
        }),
      );
    },
  };
}
