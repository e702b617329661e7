type Set = std::collections::HashSet<u64, std::hash::RandomState>;

fn copy_of(set: &Set) -> Set { set.iter().copied().collect() }
