// Builds a template whose bulk operation runs one of many calls, so that one build serves all the functions of a type.
// The environment variable PLAN has the number of the call for each request. With SHOW set, the program first adds
// every second key of `b` to `a`, so that the tables overlap, and prints the items of the result to stderr.
import { spawnSync } from 'node:child_process';
import { extname } from 'node:path';
import { prepare } from '../programs.js';
import { Unavailable } from '../toolchains.js';
import { CALLS, callsOf } from './calls.js';

const lines = (calls, lineOf) => calls.map(lineOf).join('\n');

/** For each kind of template: the line of its bulk operation, and the code that takes its place. */
const DISPATCHERS = {
  '.jl': [
    /^add_all!.*/m,
    (calls) => `const CALLS = [
${lines(calls, ({ code }) => `    (a, b) -> ${code},`)}
]
const PLAN, SHOW = parse.(Int, split(ENV["PLAN"])), haskey(ENV, "SHOW")
function add_all!(a, b)
    isempty(b) && return true
    SHOW && foreach(key -> add!(a, key), collect(keys_of(b))[1:2:end])
    result = CALLS[popfirst!(PLAN) + 1](a, b)
    SHOW && println(stderr, join(result, "|"))
    return true
end`,
  ],
  '.nim': [
    /^proc addAll.*/m,
    (calls) => `var (plan, step) = (getEnv("PLAN").splitWhitespace.map(parseInt), -1)
proc show(items: auto) {.noinline.} =
  if existsEnv("SHOW"): stderr.writeLine(($items)[1 .. ^2].replace(", ", "|"))
proc addAll(a: var Subject, b: Subject): bool =
  if existsEnv("SHOW"): (for at, key in toSeq(b.keysOf): (if at mod 2 == 0: a.put key))
  inc step
  case plan[step]
${lines(calls, ({ code, changesA }, at) => `  of ${at}:\n    ${changesA ? `${code}\n    show(a)` : `show(${code})`}`)}
  else: discard
  true`,
  ],
  '.zig': [
    /^fn addAll.*/m,
    (calls) => `var plan: ?std.mem.TokenIterator(u8, .scalar) = null;
fn show(result: anytype) void {
    std.mem.doNotOptimizeAway(&result);
    if (std.posix.getenv("SHOW") == null) return;
    if (@TypeOf(result) == u32) return std.debug.print("{d}\\n", .{result});
    var items = result.keyIterator();
    while (items.next()) |key| std.debug.print("{d}|", .{key.*});
    std.debug.print("\\n", .{});
}
fn addAll(target: *Table, b: *Table) !bool {
    var a = target.*;
    defer target.* = a;
    var shared = b.keyIterator();
    if (std.posix.getenv("SHOW") != null) while (shared.next()) |key| : (_ = shared.next()) try add(&a, key.*);
    plan = plan orelse std.mem.tokenizeScalar(u8, std.posix.getenv("PLAN").?, ' ');
    switch (try std.fmt.parseInt(usize, plan.?.next().?, 10)) {
${lines(calls, ({ code, changesA }, at) => `        ${at} => { ${changesA ? `${code}; show(a)` : `show(${code})`}; },`)}
        else => {},
    }
    return true;
}`,
  ],
  '.rs': [
    /^fn add_all.*/m,
    (calls) => `static STEP: std::sync::atomic::AtomicUsize = std::sync::atomic::AtomicUsize::new(0);
fn show(result: &Table) {
    if std::env::var("SHOW").is_ok() { eprintln!("{}", Vec::from_iter(result.iter().map(|item| format!("{item:?}"))).join("|")) }
    std::hint::black_box(result);
}
#[allow(unused_mut)]
fn add_all(target: &mut Table, mut b: Table) -> bool {
    let mut a = std::mem::take(target);
    if std::env::var("SHOW").is_ok() { for &key in keys(&b).step_by(2) { add(&mut a, key) } }
    let step = STEP.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
    match std::env::var("PLAN").unwrap().split(' ').nth(step).unwrap() {
${lines(calls, ({ code, changesA }, at) => `        "${at}" => { ${changesA ? `${code}; show(&a)` : `show(&(${code}))`} }`)}
        _ => {}
    }
    *target = a;
    true
}`,
  ],
  '.cpp': [
    /^bool add_all.*/m,
    (calls) => `#include <iostream>
#include <sstream>
void show(const Table& result) {
  if (!std::getenv("SHOW")) return;
  for (Key key : result) std::cerr << key << '|';
  std::cerr << '\\n';
}
bool add_all(Table& a, Table& b) {
  static std::istringstream plan(std::getenv("PLAN"));
  int at = 0, call;
  if (std::getenv("SHOW")) for (Key key : b) if (at++ % 2 == 0) a.insert(key);
  plan >> call;
${lines(calls, ({ code, changesA }, at) => `  if (call == ${at}) { ${changesA ? `${code}; show(a)` : `show(${code})`}; }`)}
  return true;
}`,
  ],
  '.java': [
    /^ *static boolean addAll.*/m,
    (
      calls,
      type,
    ) => `  static final Iterator<String> PLAN = List.of(System.getenv("PLAN").split(" ")).iterator();
  static final boolean SHOW = System.getenv("SHOW") != null;
  static Object lastResult;
  static void show(Object result) {
    lastResult = result;
    if (SHOW) System.err.println(result.toString().replaceAll("[{}]|, ", "|"));
  }
  static boolean addAll(${type} a, ${type} b) {
    int at = 0;
    if (SHOW) for (Object key : keys(b)) if (at++ % 2 == 0) add(a, (Integer) key);
    switch (PLAN.next()) {
${lines(calls, ({ code, changesA }, at) => `      case "${at}" -> { ${changesA ? `${code}; show(a)` : `show(${code})`}; }`)}
    }
    return true;
  }`,
  ],
};

/**
 * The code of a call in terms of `a`, the template's target, and `b`, its source. When the call is timed, `same` is
 * the source itself. When its contents are compared, `same` is `a`, since only a partial overlap can show a mistake.
 */
const bind = (code, isShown) =>
  code.replace(/\b(set|dict|table)\b/g, 'b').replace(/\bsame\b/g, isShown ? 'a' : 'b');

/**
 * Builds the program of one type, and returns its `time` and `contents`. Both take a list of trials. A trial has a
 * `workload` and a number of `keys`, and the `code` of a call or of a replacement. With no code it is the control.
 * `change` has the `folder`, `edits` and `setup` of a build with a changed library.
 */
export function buildCalls(table, program, change) {
  const offered = [...callsOf(program), ...(program.slots ? [{ call: program.slots }] : [])].flatMap(
    ({ call, instead, changesA }) =>
      [call, instead ?? call].flatMap((code) =>
        [false, true].map((isShown) => [bind(code, isShown), changesA]),
      ),
  );
  const calls = [...new Map(offered)].map(([code, changesA]) => ({ code, changesA }));
  const [bulkLine, dispatcher] = DISPATCHERS[extname(table.template)];
  const code = `${CALLS[table.id].prelude}\n${dispatcher(calls, program.type)}`;
  const { run } = prepare(
    { ...table, edits: program.edits },
    `${change?.folder ?? 'functions'}/${program.type.replace(/\W/g, '')}`,
    { edits: [[bulkLine, () => code], ...(change?.edits ?? [])], setup: change?.setup },
  );

  function ask(trials, isShown) {
    const plan = trials
      .filter(({ code }) => code)
      .map((trial) => calls.findIndex(({ code }) => code === bind(trial.code, isShown)));
    const requestOf = ({ code, workload, keys }) =>
      `${code ? `bulk-${workload} iterated` : `${workload} plain`} ${keys} ${keys} 1\n`;
    const { status, stdout, stderr } = spawnSync(run, {
      input: trials.map(requestOf).join(''),
      env: { ...process.env, PLAN: plan.join(' '), ...(isShown && { SHOW: '1' }) },
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    if (status !== 0) throw new Unavailable(`${run} failed:\n${stderr}`);
    return (isShown ? stderr : stdout).trim().split('\n');
  }

  return {
    /** The milliseconds of each trial. */
    time: (trials) => ask(trials, false).map((line) => line.split(' ')[1] / 1e6),
    /** The sorted items of each trial's result. */
    contents: (trials) => ask(trials, true).map((line) => line.split('|').filter(Boolean).sort()),
  };
}
