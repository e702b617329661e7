// Tries the Zig cure: see ../cures.js. Its text is appended to this file.
const std = @import("std");
const assert = std.debug.assert;

var checked: std.heap.DebugAllocator(.{}) = .init;
const allocator = if (@import("builtin").mode == .Debug) checked.allocator() else std.heap.smp_allocator;
var texts = std.heap.ArenaAllocator.init(std.heap.page_allocator);

fn integer(index: usize, _: u8) u64 {
    return std.hash.int(@as(u64, index));
}

fn string(index: usize, _: u8) []const u8 {
    return std.fmt.allocPrint(texts.allocator(), "https://example.org/{d}", .{integer(index, 0)}) catch @panic("no memory");
}

const Point = struct { x: u8, y: u64 };

/// Equal points differ in their padding.
fn point(index: usize, padding: u8) Point {
    var key: Point = undefined;
    @memset(std.mem.asBytes(&key), padding);
    key.x = @intCast(index % 100);
    key.y = index / 100;
    return key;
}

fn filled(Map: type, key: anytype, from: usize, count: usize, value: u8) !Map {
    var map = Map.init(allocator);
    for (from..from + count) |index| try map.put(key(index, value), if (@FieldType(Map.KV, "value") == void) {} else value);
    return map;
}

fn verify(Map: type, key: anytype) !void {
    for ([_]usize{ 0, 3, 1000 }) |held| for ([_]usize{ 0, 5, 3000 }) |keys| {
        var source = try filled(Map, key, held / 2, keys, 2);
        defer source.deinit();
        var maps: [3]Map = undefined;
        for (&maps) |*map| map.* = try filled(Map, key, 0, held, 1);
        defer for (&maps) |*map| map.deinit();
        var entries = source.iterator();
        while (entries.next()) |entry| try maps[0].put(entry.key_ptr.*, entry.value_ptr.*);
        try mergeInto(&maps[1], source);
        try mergeInto(&maps[1], &source);
        try mergeInto(&maps[1], maps[1]);
        try mergeIntoUnmanaged(allocator, &maps[2].unmanaged, source.unmanaged);
        try mergeIntoUnmanaged(allocator, &maps[2].unmanaged, maps[2].unmanaged);
        for (maps[1..]) |*map| {
            entries = maps[0].iterator();
            while (entries.next()) |entry| {
                assert(std.meta.eql(map.get(entry.key_ptr.*).?, entry.value_ptr.*));
                _ = try map.getOrPutValue(entry.key_ptr.*, entry.value_ptr.*);
            }
            assert(map.count() == maps[0].count());
        }
    };
}

fn timeArms(Map: type, key: anytype, request: anytype, out: *std.Io.Writer) !void {
    var numbers: [3]usize = undefined;
    for (&numbers) |*number| number.* = try std.fmt.parseInt(usize, request.next().?, 10);
    const held, const keys, const parts = numbers;
    const each = keys / parts;
    const sources = try texts.allocator().alloc(Map, parts);
    const list = try texts.allocator().alloc(Map.KV, keys);
    var generator = std.Random.DefaultPrng.init(1);
    for (sources, 0..) |*source, part| {
        source.* = try filled(Map, key, held + part * each, each, 2);
        var entries = source.iterator();
        for (list[part * each ..][0..each]) |*item| {
            const entry = entries.next().?;
            item.* = .{ .key = entry.key_ptr.*, .value = entry.value_ptr.* };
        }
        generator.random().shuffle(Map.KV, list[part * each ..][0..each]);
    }
    defer for (sources) |*source| source.deinit();
    while (request.next()) |arm| {
        var target = try filled(Map, key, 0, held, 1);
        defer target.deinit();
        var timer = try std.time.Timer.start();
        if (std.mem.eql(u8, arm, "cure")) {
            for (sources) |source| try mergeInto(&target, source);
        } else if (std.mem.eql(u8, arm, "loop")) {
            for (sources) |source| {
                var entries = source.iterator();
                while (entries.next()) |entry| try target.put(entry.key_ptr.*, entry.value_ptr.*);
            }
        } else for (list) |item| try target.put(item.key, item.value);
        try out.print("{d} ", .{timer.read()});
        if (target.count() != held + keys) return error.KeysLost;
    }
    try out.writeAll("\n");
}

pub fn main() !void {
    var writer = std.fs.File.stdout().writerStreaming(&.{});
    if (std.os.argv.len > 1) {
        try verify(std.AutoHashMap(u64, void), integer);
        try verify(std.StringHashMap(u8), string);
        try verify(std.AutoHashMap(Point, u8), point);
        try verify(std.StringArrayHashMap(u8), string);
        assert(checked.deinit() == .ok);
        return writer.interface.writeAll("verified\n");
    }
    var buffer: [999]u8 = undefined;
    var reader = std.fs.File.stdin().readerStreaming(&buffer);
    while (try reader.interface.takeDelimiter('\n')) |line| {
        var request = std.mem.tokenizeScalar(u8, line, ' ');
        if (std.mem.eql(u8, request.next().?, "integers")) {
            try timeArms(std.AutoHashMap(u64, void), integer, &request, &writer.interface);
        } else try timeArms(std.StringHashMap(u8), string, &request, &writer.interface);
        _ = texts.reset(.free_all);
    }
}
