// Times a Rust hash table for robin-hood-lab. Save this as check.rs, then:
//
//   rustc -O check.rs
//   robin-hood-lab check --exec -- ./check
//
// By itself, `./check 500000` times a copy of that many keys, and `./check 500000 merge` a merge.
// For a table from a crate, save it as examples/check.rs in your project,
// and build it with `cargo build --release --example check`.

// ---- Your table. For a map, also use `insert(key, key)` and `keys()`. ----
type Table = std::collections::HashSet<u64>;
fn new_table() -> Table { Table::default() }
fn add(table: &mut Table, key: u64) { table.insert(key); }
fn keys(table: &Table) -> impl Iterator<Item = &u64> { table.iter() }
fn remove(table: &mut Table, key: u64) { table.remove(&key); }
// Its own bulk operation. If it has none, only return false.
fn add_all(table: &mut Table, source: &Table) -> bool { table.extend(source); true }
// ---- The rest is the same for every table. ----

use std::io::BufRead;
use std::time::Instant;

fn first_keys(count: usize) -> Vec<u64> {
    let mut x = 1;
    (0..count).map(|_| { x = x * 48271 % 2147483647; x }).collect()
}

fn filled(mut table: Table, with: &[u64]) -> Table {
    for &key in with {
        add(&mut table, key);
    }
    table
}

/// Nanoseconds for each of `splits` equal parts of the steps.
fn time(steps: usize, splits: usize, mut step: impl FnMut(usize)) -> Vec<u64> {
    (0..splits).map(|split| {
        let part = steps * split / splits..steps * (split + 1) / splits;
        let start = Instant::now();
        part.for_each(&mut step);
        start.elapsed().as_nanos() as u64
    }).collect()
}

fn answer(workload: &str, iterated: bool, n: usize, steps: usize, splits: usize) -> Option<Vec<u64>> {
    let k = first_keys(n + n.max(steps));
    // Made at one moment, so that a seed from the clock is shared, as it would be in use.
    let (source, mut table) = (new_table(), new_table());
    let times = match workload {
        "order" => {
            let (source, target) = (filled(source, &k[..n]), filled(table, &k[..steps]));
            return Some(keys(&source).chain(keys(&target)).copied().collect());
        }
        "copy" | "merge" | "bulk-copy" | "bulk-merge" => {
            let source = filled(source, if iterated { &k[..n] } else { &[] });
            let yielded: Vec<u64> = keys(&source).copied().collect();
            let order = if iterated { &yielded } else { &k };
            table = filled(table, if workload.ends_with("merge") { &k[n..2 * n] } else { &[] });
            if iterated && workload.starts_with("bulk") {
                let start = Instant::now();
                if !add_all(&mut table, &source) { return None }
                vec![start.elapsed().as_nanos() as u64]
            } else {
                time(steps, splits, |i| if let Some(&key) = order.get(i) { add(&mut table, key) })
            }
        }
        "drain" | "evict" => {
            let refills = workload == "evict";
            table = filled(table, &k[..n]);
            time(steps, splits, |i| {
                let key = if iterated { keys(&table).next().copied() } else { Some(k[i]) };
                if let Some(key) = key { remove(&mut table, key) }
                if refills { add(&mut table, k[n + i]) }
            })
        }
        _ => return None,
    };
    Some([vec![table.len() as u64], times].concat())
}

fn main() {
    let number = |word: &str| word.parse::<usize>().expect("a number");
    if let Some(n) = std::env::args().nth(1).as_deref().map(number) {
        let workload = std::env::args().nth(2).unwrap_or("copy".into());
        for (iterated, order) in [(false, "random"), (true, "iteration")] {
            let ms = answer(&workload, iterated, n, n, 1).expect("a known workload")[1] as f64 / 1e6;
            println!("{workload} of {n} keys in {order} order: {ms:.2} ms");
        }
        return;
    }
    for request in std::io::stdin().lock().lines().map_while(Result::ok) {
        let w: Vec<&str> = request.split_whitespace().collect();
        match answer(w[0], w[1] == "iterated", number(w[2]), number(w[3]), number(w[4])) {
            Some(all) => println!("{}", all.iter().map(u64::to_string).collect::<Vec<_>>().join(" ")),
            None => println!("skip"),
        }
    }
}
