const Seeded = struct {
    seed: u64,
    pub fn draw() Seeded { return .{ .seed = std.crypto.random.int(u64) }; }
    pub fn hash(self: Seeded, key: u64) u64 { return std.hash.Wyhash.hash(self.seed, std.mem.asBytes(&key)); }
    pub fn eql(_: Seeded, a: u64, b: u64) bool { return a == b; }
};
const Set = std.HashMap(u64, void, Seeded, std.hash_map.default_max_load_percentage);

fn newSet(allocator: std.mem.Allocator) Set { return .initContext(allocator, .draw()); }
fn copyOf(set: Set) !Set { return set.cloneWithContext(Seeded.draw()); }
