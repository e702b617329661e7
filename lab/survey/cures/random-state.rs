type Set = std::collections::HashSet<u64, std::collections::hash_map::RandomState>;

fn copy_of(set: &Set) -> Set { set.iter().copied().collect() }
