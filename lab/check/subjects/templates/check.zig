// Times a Zig hash table for robin-hood-lab. It needs Zig 0.15. Save this as check.zig, then:
//
//   zig build-exe -O ReleaseFast check.zig
//   robin-hood-lab check --exec -- ./check
//
// By itself, `./check 500000` times a copy of that many keys, and `./check 500000 merge` a merge.

const std = @import("std");
const gpa = std.heap.smp_allocator;

// ---- Your table. It also needs `deinit`, `count` and `iterator`, as the standard maps have them. ----
const Table = std.AutoHashMap(u64, void);
fn newTable() Table { return Table.init(gpa); }
fn add(table: *Table, key: u64) !void { try table.put(key, {}); }
fn remove(table: *Table, key: u64) void { _ = table.remove(key); }
// If it has a bulk operation of its own, call that and return true.
fn addAll(table: *Table, source: *Table) !bool { _ = .{ table, source }; return false; }
// ---- The rest is the same for every table. ----

comptime {
    if (@import("builtin").zig_version.minor != 15)
        @compileError("This program needs Zig 0.15. Other versions have other clocks, files and arguments.");
}

const Numbers = std.ArrayList(u64);

fn is(word: []const u8, other: []const u8) bool { return std.mem.eql(u8, word, other); }
fn number(word: ?[]const u8) !usize { return std.fmt.parseInt(usize, word orelse "", 10); }

fn list(arena: std.mem.Allocator, table: *Table, keys: *Numbers) !void {
    var entries = table.iterator();
    while (entries.next()) |entry| try keys.append(arena, entry.key_ptr.*);
}

/// Null means "skip".
fn answer(arena: std.mem.Allocator, workload: []const u8, iterated: bool, n: usize, steps: usize, splits: usize) !?[]u64 {
    const refills = is(workload, "evict");
    const deletes = refills or is(workload, "drain");
    const merges = is(workload, "merge") or is(workload, "bulk-merge");
    const adds = merges or is(workload, "copy") or is(workload, "bulk-copy");
    const k = try arena.alloc(u64, 2 * n + steps);
    for (k, 0..) |*key, i| key.* = (if (i == 0) 1 else k[i - 1]) * 48271 % 2147483647;
    var source, var table = .{ newTable(), newTable() };
    defer { source.deinit(); table.deinit(); }
    if (is(workload, "order") or (adds and iterated)) for (k[0..n]) |key| try add(&source, key);
    var yielded: Numbers = .empty;
    try list(arena, &source, &yielded);
    // This comes last, so that the table is as warm in the caches for both arms.
    if (merges or deletes) for (if (merges) k[n .. 2 * n] else k[0..n]) |key| try add(&table, key);

    if (is(workload, "order")) {
        for (k[0..steps]) |key| try add(&table, key);
        try list(arena, &table, &yielded);
        return yielded.items;
    }
    if (!adds and !deletes) return null;
    const out = try arena.alloc(u64, 1 + splits);
    const order = if (adds and iterated) yielded.items else k;
    var timer = try std.time.Timer.start();
    for (out[1..], 0..) |*time, split| {
        if (iterated and std.mem.startsWith(u8, workload, "bulk")) {
            if (!try addAll(&table, &source)) return null;
        } else for (steps * split / splits..steps * (split + 1) / splits) |i| {
            if (adds and i < order.len) try add(&table, order[i]);
            if (deletes and table.count() > 0) {
                var entries = table.iterator();
                remove(&table, if (iterated) entries.next().?.key_ptr.* else k[i]);
            }
            if (refills) try add(&table, k[n + i]);
        }
        time.* = timer.lap();
    }
    out[0] = table.count();
    return out;
}

pub fn main() !void {
    var buffers: [2][4096]u8 = undefined;
    var stdin, var stdout = .{ std.fs.File.stdin().readerStreaming(&buffers[0]), std.fs.File.stdout().writerStreaming(&buffers[1]) };
    const out = &stdout.interface;
    var arena = std.heap.ArenaAllocator.init(gpa);
    const args = try std.process.argsAlloc(gpa);
    if (args.len > 1) {
        const n, const workload = .{ try number(args[1]), if (args.len > 2) args[2] else "copy" };
        for ([_][]const u8{ "random", "iteration" }) |order| {
            const numbers = try answer(arena.allocator(), workload, is(order, "iteration"), n, n, 1) orelse return error.UnknownWorkload;
            try out.print("{s} of {d} keys in {s} order: {d:.2} ms\n", .{ workload, n, order, @as(f64, @floatFromInt(numbers[1])) / 1e6 });
        }
        return out.flush();
    }
    while (try stdin.interface.takeDelimiter('\n')) |request| : (_ = arena.reset(.free_all)) {
        var w = std.mem.tokenizeAny(u8, request, " \r");
        const workload, const iterated = .{ w.next() orelse "", is(w.next() orelse "", "iterated") };
        if (try answer(arena.allocator(), workload, iterated, try number(w.next()), try number(w.next()), try number(w.next()))) |numbers| {
            for (numbers, 0..) |value, i| try out.print("{s}{d}", .{ if (i == 0) "" else " ", value });
        } else try out.writeAll("skip");
        try out.writeByte('\n');
        try out.flush();
    }
}
