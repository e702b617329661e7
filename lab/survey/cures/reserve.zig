/// As with `put`, the source's value wins, and the bytes of a string key are not copied.
fn mergeInto(target: anytype, source: anytype) !void {
    if (addsNothing(target, source)) return;
    try target.ensureUnusedCapacity(@intCast(source.count()));
    var entries = source.iterator();
    while (entries.next()) |entry| target.putAssumeCapacity(entry.key_ptr.*, entry.value_ptr.*);
}

fn mergeIntoUnmanaged(target_allocator: anytype, target: anytype, source: anytype) !void {
    if (addsNothing(target, source)) return;
    try target.ensureUnusedCapacity(target_allocator, @intCast(source.count()));
    var entries = source.iterator();
    while (entries.next()) |entry| target.putAssumeCapacity(entry.key_ptr.*, entry.value_ptr.*);
}

/// The source is empty, or it is the target, whose memory would be freed by growing.
fn addsNothing(target: anytype, source: anytype) bool {
    var entries = source.iterator();
    const entry = entries.next() orelse return true;
    return @intFromPtr(target.getKeyPtr(entry.key_ptr.*)) == @intFromPtr(entry.key_ptr);
}
