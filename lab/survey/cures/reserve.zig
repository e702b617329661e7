/// As with `put`, the source's value wins, and the bytes of a string key are not copied.
fn mergeInto(target: anytype, source: anytype) !void {
    if (target.unmanaged.metadata == source.unmanaged.metadata) return; // The same map
    try target.ensureUnusedCapacity(source.count());
    var entries = source.iterator();
    while (entries.next()) |entry| target.putAssumeCapacity(entry.key_ptr.*, entry.value_ptr.*);
}

fn mergeIntoUnmanaged(target_allocator: anytype, target: anytype, source: anytype) !void {
    if (target.metadata == source.metadata) return;
    try target.ensureUnusedCapacity(target_allocator, source.count());
    var entries = source.iterator();
    while (entries.next()) |entry| target.putAssumeCapacity(entry.key_ptr.*, entry.value_ptr.*);
}
