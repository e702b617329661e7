const std = @import("std");

pub fn main() !void {
    for ([_]u64{ 125_000, 150_000 }) |n| {
        var a = std.AutoHashMap(u64, void).init(std.heap.smp_allocator);
        var b = try a.clone();
        for (0..2 * n) |key| try (if (key < n) &a else &b).put(key, {});
        var timer = try std.time.Timer.start();
        var keys = b.keyIterator();
        while (keys.next()) |key| try a.put(key.*, {});
        std.debug.print("{d} keys: {d} s\n", .{ n, @as(f64, @floatFromInt(timer.read())) / 1e9 });
    }
}
