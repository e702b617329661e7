const std = @import("std");
const Table = std.AutoHashMap(u64, void); // your table

pub fn main() !void {
    for (1..801) |i| std.debug.print("{d} ", .{i * i * i % 65537});
    for ([_]usize{ 800, 800, 200 }) |count| {
        var table = Table.init(std.heap.page_allocator);
        for (1..count + 1) |i| try table.put(i * i * i % 65537, {});
        std.debug.print("\n", .{});
        var keys = table.keyIterator();
        while (keys.next()) |key| std.debug.print("{d} ", .{key.*});
    }
    std.debug.print("\n", .{});
}
