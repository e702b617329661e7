// Times a Rust hash table for robin-hood-lab. Save this as check.rs, then:
//
//   rustc -O check.rs
//   robin-hood-lab check --exec -- ./check
//
// For a table from a crate, save it as examples/check.rs in your project,
// and build it with `cargo build --release --example check`.

// ---- Your table. For a map, also use `insert(key, key)` and `keys()`. ----
type Table = std::collections::HashSet<u64>;
fn new_table() -> Table { Table::default() }
fn add(table: &mut Table, key: u64) { table.insert(key); }
fn keys(table: &Table) -> impl Iterator<Item = &u64> { table.iter() }
fn remove(table: &mut Table, key: u64) { table.remove(&key); }
// ---- The rest is the same for every table. ----

use std::io::BufRead;
use std::time::Instant;

fn first_keys(count: usize) -> Vec<u64> {
    let mut x = 1;
    (0..count).map(|_| { x = x * 48271 % 2147483647; x }).collect()
}

fn filled(with: &[u64]) -> Table {
    let mut table = new_table();
    for &key in with {
        add(&mut table, key);
    }
    table
}

/// Nanoseconds for each of `splits` equal parts of the steps.
fn time(steps: usize, splits: usize, mut step: impl FnMut(usize)) -> Vec<u128> {
    (0..splits).map(|split| {
        let part = steps * split / splits..steps * (split + 1) / splits;
        let start = Instant::now();
        part.for_each(&mut step);
        start.elapsed().as_nanos()
    }).collect()
}

fn answer(request: &str) -> String {
    let words: Vec<&str> = request.split_whitespace().collect();
    let number = |at: usize| words[at].parse::<usize>().expect("a number");
    let (workload, iterated) = (words[0], words[1] == "iterated");
    let (n, steps, splits) = (number(2), number(3), number(4));
    let k = first_keys(n + n.max(steps));

    let mut table;
    let times = match workload {
        "copy" | "merge" => {
            let source = filled(if iterated { &k[..n] } else { &[] });
            let yielded: Vec<u64> = keys(&source).copied().collect();
            let order = if iterated { &yielded } else { &k };
            table = filled(if workload == "merge" { &k[n..2 * n] } else { &[] });
            time(steps, splits, |i| {
                if let Some(&key) = order.get(i) { add(&mut table, key) }
            })
        }
        "drain" | "evict" => {
            let refills = workload == "evict";
            table = filled(&k[..n]);
            time(steps, splits, |i| {
                let key = if iterated { keys(&table).next().copied() } else { Some(k[i]) };
                if let Some(key) = key { remove(&mut table, key) }
                if refills { add(&mut table, k[n + i]) }
            })
        }
        _ => return "skip".to_string(),
    };
    let times: Vec<String> = times.iter().map(u128::to_string).collect();
    format!("{} {}", table.len(), times.join(" "))
}

fn main() {
    for request in std::io::stdin().lock().lines() {
        println!("{}", answer(&request.expect("a line")));
    }
}
