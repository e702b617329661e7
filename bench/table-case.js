// Times the members of a Set or a Map, for one kind and number of keys. Prints the figures as JSON.
import { RobinHoodMap, RobinHoodSet } from '../dist/index.js';
import { expectEqual, median, time } from './measure.js';
import { KINDS, shuffled } from './table-keys.js';
import { SET_METHODS } from './table-members.js';

const [family, kind, size, ...names] = process.argv.slice(2);
const n = Number(size);
/** A round repeats its work until it has handled this many keys. */
const ROUND_KEYS = 100_000;
/** Each member gets at least so many rounds. Quick work gets more, up to this time and number. */
const LEAST_ROUNDS = Number(process.env.ROUNDS ?? 1);
const [ENOUGH_MS, MOST_ROUNDS] = [300, 7];
/** Small tables are many and take turns, or the processor would learn the branches of one by heart. */
const VARIANTS = Math.max(1, Math.min(20, Math.floor(ROUND_KEYS / n)));

const anyOf = (keys, count) => keys[Math.floor(Math.random() * count)];

/** For each class, the inputs that table-members.js describes. */
function inputsFor(classes) {
  const { keysOf, List } = KINDS[kind];
  const listOf = (keys) => (List ? List.from(keys) : keys);
  const all = keysOf(2 * n);
  const keys = all.slice(0, n);
  const list = listOf(keys);
  const lists = {
    // An int32 that is stored as a double would slow only the built-ins. From JSON or a typed array it is not.
    keys: List === Int32Array ? JSON.parse(JSON.stringify(keys)) : keys,
    list,
    sought: listOf(shuffled(keys)),
    repeats: listOf(keys.map(() => anyOf(keys, n / 4))),
    pairs: family === 'Map' && Array.from(list, (key) => [key, 1]),
    ones: new Int32Array(n).fill(1),
  };
  const hasOthers = names.some((name) => SET_METHODS.includes(name) || name.endsWith('from a map'));
  const itemsOf = (keys) => (family === 'Map' ? Array.from(listOf(keys), (key) => [key, 1]) : listOf(keys));
  const others = hasOthers
    ? { same: shuffled(keys), half: shuffled(all.slice(n / 2, 1.5 * n)), apart: all.slice(n) }
    : {};
  return classes.map((Table) => ({
    ...lists,
    ...Object.fromEntries(Object.entries(others).map(([name, keys]) => [name, new Table(itemsOf(keys))])),
    Table,
    full: new Table(lists.pairs || list),
  }));
}

/** Returns the milliseconds of one call, and the sum of the results. */
function timeRound(work, variants) {
  const turns = Array.from({ length: Math.ceil(ROUND_KEYS / n) }, (_, i) => variants[i % variants.length]);
  const spares = turns.map(({ Table, full }) => work.needsSpare && new Table(full));
  // Neither contender pays for the other's garbage.
  if (n > ROUND_KEYS) globalThis.gc();
  let result = 0;
  const ms = time(() => {
    for (let i = 0; i < turns.length; i++) result += work(turns[i], spares[i]);
  });
  return { ms: ms / turns.length, result };
}

/** The contenders take turns, so that drift hits them alike. */
function timeRounds(works, variants) {
  const rounds = [];
  const start = performance.now();
  const wantsMore = () => rounds.length < MOST_ROUNDS && performance.now() - start < ENOUGH_MS;
  // An odd number of rounds has a median.
  while (rounds.length < LEAST_ROUNDS || rounds.length % 2 === 0 || wantsMore())
    rounds.push(
      works.map((work, who) =>
        timeRound(
          work,
          variants.map((inputs) => inputs[who]),
        ),
      ),
    );
  return rounds;
}

const Ours = family === 'Map' ? RobinHoodMap : RobinHoodSet;
const { options } = KINDS[kind];
const classes = [
  options
    ? class extends Ours {
        constructor(items) {
          super(items, options);
        }
      }
    : Ours,
  globalThis[family],
];
const modules = await Promise.all(['ours', 'built-in'].map((who) => import(`./table-members.js?${who}`)));
const variants = Array.from({ length: VARIANTS }, () => inputsFor(classes));

function figuresOf(name) {
  const alone = modules[0].ALONE[name];
  if (alone) return { name, ms: median(timeRounds([alone], variants).map(([{ ms }]) => ms)) };
  const rounds = timeRounds(
    modules.map(({ MEMBERS }) => MEMBERS[family][name]),
    variants,
  );
  for (const [ours, builtIn] of rounds) expectEqual(ours.result, builtIn.result);
  const [ms, builtInMs] = [0, 1].map((who) => median(rounds.map((round) => round[who].ms)));
  return { name, ms, builtInMs, ratio: median(rounds.map(([ours, builtIn]) => builtIn.ms / ours.ms)) };
}

console.log(JSON.stringify(names.map(figuresOf)));
