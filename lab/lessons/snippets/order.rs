type Table = std::collections::HashSet<u64>; // your table

fn main() {
    let keys: Vec<u64> = (1..=800).map(|i| i * i * i % 65537).collect();
    let tables = [800, 800, 200].map(|count| {
        let mut table = Table::default();
        for &key in &keys[..count] { table.insert(key); }
        table
    });
    println!("{keys:?}");
    for table in &tables { println!("{:?}", Vec::from_iter(table)); }
}
