// Puts the text of a cure into its row's program. A row's `cure` has:
//   file, edits   a file of lab/survey/cures, and the changes that name this row's table in it
//   text          what the cure is, in a sentence
//   onCopy        for a table that draws its own seed: what a copy does with it
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { edit } from './edit.js';

/** The keys in each of many small merges. */
export const BATCH = 100;

const NEXT_KEY = 'x * 48271 % 2147483647';

/**
 * For each kind of file: its language, the template's "add all", and two to put in its place. `once` merges the source
 * by the cure, and `often` as many keys from small tables. Where a cure is a type, `adopt` makes that the program's
 * table, and `loop` merges it plainly. With `copies` every table starts as a copy of one, and "add all" makes a copy
 * and adds its keys again, so that its size shows whether it finds them.
 */
const HARNESSES = {
  '.cpp': {
    language: 'cpp',
    addAll: /bool add_all.*/,
    once: 'bool add_all(Table& table, const Table& source) { merge_into(table, source); return true; }',
    often: `bool add_all(Table& table, const Table& source) {
      for (Key x = 1, left = source.size() / ${BATCH}; left--;) {
        Table few = new_table();
        for (int i = 0; i < ${BATCH}; i++) few.insert(x = ${NEXT_KEY});
        merge_into(table, few);
      }
      return true;
    }`,
    adopt: (code) => [
      [/using Table = .*\n.*/, `${code}using Table = Set;\nTable new_table() { return Table(); }`],
    ],
    loop: 'void merge_into(Table& target, const Table& source) { for (Key key : source) target.insert(key); }',
    copies: [
      ['return Table();', 'static Table first; return first;'],
      ['merge_into(table, source);', 'Table copy = source, moved = std::move(copy); table = moved; $&'],
    ],
  },
  '.rs': {
    language: 'rust',
    addAll: /fn add_all.*/,
    once: 'fn add_all(table: &mut Table, source: &Table) -> bool { merge_into(table, source); true }',
    often: `fn add_all(table: &mut Table, source: &Table) -> bool {
      for few in first_keys(source.len()).chunks(${BATCH}) { merge_into(table, &filled(new_table(), few)) }
      true
    }`,
    adopt: (code) => [[/type Table = .*/, `${code}type Table = Set;`]],
    loop: 'fn merge_into(target: &mut Table, source: &Table) { for &key in source { add(target, key) } }',
    copies: [
      ['Table::default()', 'thread_local!(static FIRST: Table = Table::default()); FIRST.with(copy_of)'],
      ['merge_into(table, source);', '*table = copy_of(source); $&'],
    ],
  },
  '.zig': {
    language: 'zig',
    addAll: /fn addAll.*/,
    once: 'fn addAll(table: *Table, source: *Table) !bool { try mergeInto(table, source); return true; }',
    often: `fn addAll(table: *Table, source: *Table) !bool {
      var x: u64 = 1;
      for (0..source.count() / ${BATCH}) |_| {
        var few = newTable();
        defer few.deinit();
        for (0..${BATCH}) |_| { x = ${NEXT_KEY}; try add(&few, x); }
        try mergeInto(table, &few);
      }
      return true;
    }`,
    adopt: (code) => [
      [/const Table = .*\n.*/, `${code}const Table = Set;\nfn newTable() Table { return newSet(gpa); }`],
    ],
    loop: `fn mergeInto(target: *Table, source: *Table) !void {
      var keys = source.keyIterator();
      while (keys.next()) |key| try add(target, key.*);
    }`,
    copies: [
      [
        'return newSet(gpa); }',
        'first = first orelse newSet(gpa); return copyOf(first.?) catch unreachable; }',
      ],
      ['const Table = Set;', '$& var first: ?Table = null;'],
      ['try mergeInto(table, source);', 'table.deinit(); table.* = try copyOf(source.*); $&'],
    ],
  },
  '.c': {
    language: 'c',
    addAll: /bool add_all.*/,
    once: 'bool add_all(Table *table, Table *source) { merge_into(table, source); return true; }',
    often: `bool add_all(Table *table, Table *source) {
      for (Key x = 1, left = size_of(source) / ${BATCH}; left--;) {
        Table *few = new_table();
        for (int i = 0; i < ${BATCH}; i++) add(few, x = ${NEXT_KEY});
        merge_into(table, few), free_table(few);
      }
      return true;
    }`,
  },
  '.nim': {
    language: 'nim',
    addAll: /proc addAll.*/,
    once: 'proc addAll(table: var Subject, source: Subject): bool = (table.mergeInto source; true)',
    often: `proc addAll(table: var Subject, source: Subject): bool =
      var x = 1
      for _ in 1 .. source.len div ${BATCH}:
        var few = newSubject()
        for _ in 1 .. ${BATCH}: (x = ${NEXT_KEY.replace('%', 'mod')}; few.put x)
        table.mergeInto few
      true`,
  },
  '.jl': {
    language: 'julia',
    addAll: /^add_all!.*/m,
    once: 'add_all!(table, source) = (merge_into!(table, source); true)',
    often: `function add_all!(table, source)
      keys = accumulate((x, _) -> ${NEXT_KEY}, 1:length(source); init = 1)
      foreach(few -> merge_into!(table, filled(new_table(), few)), Iterators.partition(keys, ${BATCH}))
      return true
    end`,
  },
  '.java': {
    language: 'java',
    addAll: /static boolean addAll.*/,
    once: 'static boolean addAll(Table table, Table source) { mergeInto(table, source); return true; }',
    often: `static boolean addAll(Table table, Table source) {
      for (long x = 1, left = source.size() / ${BATCH}; left-- > 0;) {
        Table few = newTable();
        for (int i = 0; i < ${BATCH}; i++) few.add((int) (x = ${NEXT_KEY}));
        mergeInto(table, few);
      }
      return true;
    }`,
  },
};

/** The fields of a `Cure` that are not measured. */
export const wordsOf = ({ text, onCopy = null }) => ({ kind: onCopy ? 'seed' : 'merge', text, onCopy });

/** The text that is both shown and built. */
export const codeOf = ({ file, edits }) => ({
  language: HARNESSES[extname(file)].language,
  code: edit(readFileSync(new URL(`../../lab/survey/cures/${file}`, import.meta.url), 'utf8'), edits),
});

/** The further edits of a row's program for each trial of its cure: `once`, `often`, and for a seed `copies`. */
export function cureTrials(cure) {
  const { code } = codeOf(cure);
  const { addAll, once, often, adopt, loop, copies } = HARNESSES[extname(cure.file)];
  if (wordsOf(cure).kind === 'merge')
    return { once: [[addAll, code + once]], often: [[addAll, code + often]] };
  const seeded = (merge) => [...adopt(code), [addAll, `${loop}\n${merge}`]];
  return { once: seeded(once), often: seeded(often), copies: [...seeded(once), ...copies] };
}
