// Tries the Rust cures: see ../cures.js. table.rs names the row's hasher, `Plain`.
use std::collections::{hash_map::RandomState, HashMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, Hash};
use std::time::Instant;

include!("cure.rs");
include!("table.rs");

fn integer(index: usize) -> u64 {
    let mix = |x: u64| { let x = x.wrapping_add(1).wrapping_mul(0x9e3779b97f4a7c15); x ^ x >> 32 };
    mix(mix(index as u64))
}
fn string(index: usize) -> String { format!("https://example.org/{}", integer(index)) }

#[derive(Clone, Debug, Hash, PartialEq, Eq)]
struct Point { x: u8, y: u64 }
fn point(index: usize) -> Point { Point { x: (index % 100) as u8, y: index as u64 / 100 } }

fn filled<K: Hash + Eq, V: Copy, S: BuildHasher + Default>(
    key: fn(usize) -> K, from: usize, count: usize, value: V,
) -> HashMap<K, V, S> {
    let mut table = HashMap::default();
    for index in from..from + count { table.insert(key(index), value); }
    table
}

fn verify<K: Hash + Eq + Clone, S: BuildHasher + Default + Clone>(key: fn(usize) -> K) {
    for (held, keys) in [(0, 0), (0, 3000), (3, 5), (1000, 0), (1000, 3000)] {
        let mut plain: HashMap<K, u8, Plain> = filled(key, 0, held, 1);
        for index in held / 2..held / 2 + keys { plain.insert(key(index), 2); }
        let mut map: HashMap<K, u8, S> = filled(key, 0, held, 1);
        let source: HashMap<K, u8, S> = filled(key, held / 2, keys, 2);
        let mut set: HashSet<K, S> = map.keys().cloned().collect();
        merge_into!(&mut set, source.keys().cloned());
        merge_into!(&mut set, set.clone());
        merge_into!(&mut map, source);
        let clone = map.clone();
        assert!(map.len() == plain.len() && set.len() == plain.len() && clone == map);
        assert!(plain.iter().all(|(key, value)| clone.get(key) == Some(value) && set.contains(key)));
    }
}

fn verify_all<S: BuildHasher + Default + Clone>() {
    verify::<_, S>(integer);
    verify::<_, S>(string);
    verify::<_, S>(point);
    verify::<_, S>(|index| (index as i16, index as u32, index as i128, vec![index]));

    #[derive(Clone, Default)]
    struct Counts<S> { words: HashMap<String, u32, S> }
    let mut counts = Counts::<S>::default();
    for word in "a b a c b a".split(' ') { *counts.words.entry(word.into()).or_default() += 1; }
    assert_eq!((counts.words.len(), counts.clone().words.get("a")), (3, Some(&3)));

    let (target, source) = (&mut HashSet::<u64, S>::default(), HashSet::from([1, 2]));
    merge_into!(target, &source);
    assert_eq!(target.len(), source.len());
}

/// A HashSet is a HashMap whose values are `()`.
fn time_arms<K: Hash + Eq + Clone, V: Copy, S: BuildHasher + Default>(key: fn(usize) -> K, value: V, request: &[&str]) {
    let [held, keys, parts] = [0, 1, 2].map(|at| request[at].parse::<usize>().unwrap());
    let sources: Vec<HashMap<K, V, S>> =
        (0..parts).map(|part| filled(key, held + part * (keys / parts), keys / parts, value)).collect();
    let shuffled = |source: &HashMap<K, V, S>| {
        let mut list: Vec<K> = source.keys().cloned().collect();
        for at in 1..list.len() { list.swap(at, integer(at) as usize % (at + 1)); }
        list
    };
    let lists: Vec<Vec<K>> = sources.iter().map(shuffled).collect();
    for &arm in &request[3..] {
        let mut target: HashMap<K, V, S> = filled(key, 0, held, value);
        let (start, mut found) = (Instant::now(), 0);
        for (source, list) in sources.iter().zip(&lists) {
            match arm {
                "cure" => merge_into!(&mut target, source.iter().map(|(key, &value)| (key.clone(), value))),
                "loop" => for key in source.keys() { target.insert(key.clone(), value); },
                "control" => for key in list { target.insert(key.clone(), value); },
                _ => for _ in 0..500 { found += list.iter().filter(|key| source.contains_key(key)).count(); },
            }
        }
        print!("{} ", start.elapsed().as_nanos());
        assert!(target.len() == held + keys || found == 500 * keys);
    }
    println!();
}

fn main() {
    if std::env::args().len() > 1 {
        verify_all::<Plain>();
        verify_all::<Seeded<Plain>>();
        let order = || filled::<_, _, Seeded<Plain>>(integer, 0, 100, ()).into_keys().collect::<Vec<_>>();
        assert_ne!(order(), order());
        return println!("verified");
    }
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let words: Vec<&str> = line.split(' ').collect();
        let request = &words[1..];
        match words[0] {
            "integers" => time_arms::<_, _, Plain>(integer, (), request),
            "strings" => time_arms::<_, _, Plain>(string, 1, request),
            "seeded-integers" => time_arms::<_, _, Seeded<Plain>>(integer, (), request),
            "seeded-strings" => time_arms::<_, _, Seeded<Plain>>(string, 1, request),
            "default-integers" => time_arms::<_, _, RandomState>(integer, (), request),
            _ => time_arms::<_, _, RandomState>(string, 1, request),
        }
    }
}
