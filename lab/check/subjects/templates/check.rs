// Times a Rust hash table for robin-hood-lab. Save this as check.rs, then:
//
//   rustc -O check.rs
//   robin-hood-lab check --exec -- ./check
//
// By itself, `./check 500000` times a copy of that many keys, and `./check 500000 merge` a merge.
// For a table from a crate, save it as examples/check.rs in your project,
// and build it with `cargo build --release --example check`.

// ---- Your keys and your table. ----
// `number` is random, and `index` counts 0, 1, 2 and on into the millions. A repeated key is skipped.
// A string key can be a line of your own file: `line_of("keys.txt", index)`.
type Key = u64;
#[allow(unused_variables)]
fn make_key(number: u64, index: usize) -> Key { number }
type Table = std::collections::HashSet<Key>;
fn new_table() -> Table { Table::default() }
fn add(table: &mut Table, key: Key) { table.insert(key); }
fn keys(table: &Table) -> impl Iterator<Item = &Key> { table.iter() }
fn remove(table: &mut Table, key: &Key) { table.remove(key); }
// The table's own bulk operation. If it has none, only return false.
fn add_all(table: &mut Table, source: Table) -> bool { table.extend(source); true }
// ---- The rest is the same for every table. ----

/// After the last line the file starts again, with 1, 2 and so on added to each line.
#[allow(dead_code)]
fn line_of(path: &str, index: usize) -> String {
    static LINES: std::sync::OnceLock<Vec<String>> = std::sync::OnceLock::new();
    let lines = LINES.get_or_init(|| {
        String::from_utf8_lossy(&std::fs::read(path).expect(path)).lines().map(String::from).collect()
    });
    assert!(!lines.is_empty(), "{} has no lines", path);
    let (line, pass) = (&lines[index % lines.len()], index / lines.len());
    if pass == 0 { line.clone() } else { format!("{line}{pass}") }
}

/// The numbers by which robin-hood-lab knows the first key, the second and so on.
fn numbers() -> impl Iterator<Item = u64> {
    std::iter::successors(Some(48271), |x| Some(x * 48271 % 2147483647))
}

/// Makes each key once, and keeps it for later requests.
struct KeySupply { made: Vec<Key>, seen: Table, keys_repeat: Option<bool>, number: u64, index: usize }

impl KeySupply {
    fn first(&mut self, count: usize) -> &[Key] {
        let mut repeats = 0;
        while self.made.len() < count {
            self.number = self.number * 48271 % 2147483647;
            let key = make_key(self.number, self.index);
            self.index += 1;
            add(&mut self.seen, key.clone());
            // The table detects repeated keys. A broken one also drops new keys, so the first repeat is verified.
            let made = &self.made;
            let is_repeat = self.seen.len() <= made.len() && *self.keys_repeat.get_or_insert_with(|| made.contains(&key));
            if is_repeat { repeats += 1 } else { self.made.push(key); repeats = 0 }
            assert!(repeats < 1_000_000, "make_key gives only {} different keys. Use `index` to make more.", self.made.len());
        }
        &self.made[..count]
    }
}

/// The keys are cloned after the shuffle, so that they lie in memory as those of the iterated arm do.
fn shuffled(keys: &[Key]) -> Vec<Key> {
    let mut order: Vec<&Key> = keys.iter().collect();
    for (i, random) in (0..keys.len()).zip(numbers()) { order.swap(i, random as usize % (i + 1)) }
    order.into_iter().cloned().collect()
}

fn filled(mut table: Table, with: &[Key]) -> Table {
    for key in with { add(&mut table, key.clone()) }
    table
}

/// Nanoseconds for each of `splits` equal parts of the steps.
fn time(steps: usize, splits: usize, mut step: impl FnMut(usize)) -> Vec<u64> {
    (0..splits).map(|split| {
        let part = steps * split / splits..steps * (split + 1) / splits;
        let start = std::time::Instant::now();
        part.for_each(&mut step);
        start.elapsed().as_nanos() as u64
    }).collect()
}

/// None means "skip".
fn answer(supply: &mut KeySupply, workload: &str, iterated: bool, n: usize, steps: usize, splits: usize) -> Option<Vec<u64>> {
    let (merges, refills) = (workload.ends_with("merge"), workload == "evict");
    let k = supply.first(if merges { 2 * n } else if refills { n + steps } else { n.max(steps) });
    // Both are made at one moment, so that a seed from the clock is shared, as it would be in use.
    let (mut source, mut table) = (new_table(), new_table());
    let times = match workload {
        "order" => {
            let (source, target) = (filled(source, &k[..n]), filled(table, &k[..steps]));
            let number_of: std::collections::HashMap<&Key, u64> = k.iter().zip(numbers()).collect();
            return Some(keys(&source).chain(keys(&target)).map(|key| number_of[key]).collect());
        }
        "copy" | "merge" | "bulk-copy" | "bulk-merge" => {
            let mut order = shuffled(&k[..n]);
            if iterated {
                for key in order { add(&mut source, key) }
                order = keys(&source).cloned().collect();
            }
            if merges { table = filled(table, &k[n..]) }
            if iterated && workload.starts_with("bulk") {
                let start = std::time::Instant::now();
                if !add_all(&mut table, source) { return None }
                vec![start.elapsed().as_nanos() as u64]
            } else {
                let mut order = order.into_iter();
                time(steps, splits, |_| if let Some(key) = order.next() { add(&mut table, key) })
            }
        }
        "drain" | "evict" => {
            let known = [&shuffled(&k[..n]), &k[n..]].concat();
            table = filled(table, &known[..n]);
            time(steps, splits, |i| {
                let key = if iterated { keys(&table).next() } else { known.get(i) }.cloned();
                if let Some(key) = key { remove(&mut table, &key) }
                if refills { add(&mut table, known[n + i].clone()) }
            })
        }
        _ => return None,
    };
    Some([vec![table.len() as u64], times].concat())
}

fn main() {
    let supply = &mut KeySupply { made: vec![], seen: new_table(), keys_repeat: None, number: 1, index: 0 };
    let number = |word: &str| word.parse::<usize>().expect("a number");
    if let Some(n) = std::env::args().nth(1).as_deref().map(number) {
        let workload = std::env::args().nth(2).unwrap_or("copy".into());
        for (iterated, order) in [(false, "random"), (true, "iteration")] {
            let ms = answer(supply, &workload, iterated, n, n, 1).expect("a known workload")[1] as f64 / 1e6;
            println!("{workload} of {n} keys in {order} order: {ms:.2} ms");
        }
        return;
    }
    for request in std::io::stdin().lines().map_while(Result::ok) {
        let w: Vec<&str> = request.split_whitespace().collect();
        match answer(supply, w[0], w[1] == "iterated", number(w[2]), number(w[3]), number(w[4])) {
            Some(all) => println!("{}", all.iter().map(u64::to_string).collect::<Vec<_>>().join(" ")),
            None => println!("skip"),
        }
    }
}
