// Times a Zig hash table for robin-hood-lab. It needs Zig 0.15. Save this as check.zig, then:
//
//   zig build-exe -O ReleaseFast check.zig
//   robin-hood-lab check --exec -- ./check
//
// By itself, `./check 500000` times a copy of that many keys, and `./check 500000 merge` a merge.

const std = @import("std");
const gpa = std.heap.smp_allocator;

// ---- Your keys and your table. ----
// `number` is random, and `index` counts 0, 1, 2 and on into the millions. A repeated key is skipped.
// A string key can be a line of your own file: `lineOf("keys.txt", index)`.
const Key = u64;
fn makeKey(number: u64, index: usize) !Key { _ = .{ number, index }; return number; }
// The table also needs `deinit`, `count`, `iterator` and `getKeyPtr`, as the standard maps have them.
const Table = std.AutoHashMap(Key, void);
fn newTable() Table { return Table.init(gpa); }
fn add(table: *Table, key: Key) !void { try table.put(key, {}); }
fn remove(table: *Table, key: Key) void { _ = table.remove(key); }
// If the table has a bulk operation of its own, call that and return true.
fn addAll(table: *Table, source: *Table) !bool { _ = .{ table, source }; return false; }
// ---- The rest is the same for every table. ----

comptime {
    if (@import("builtin").zig_version.minor != 15)
        @compileError("This program needs Zig 0.15. Other versions have other clocks, files and arguments.");
}

fn is(word: []const u8, other: []const u8) bool { return std.mem.eql(u8, word, other); }
fn parseSize(word: ?[]const u8) !usize { return std.fmt.parseInt(usize, word orelse "", 10); }
fn nextNumber(number: u64) u64 { return number * 48271 % 2147483647; }

var file_lines: std.ArrayList([]const u8) = .empty;

/// After the last line the file starts again, with 1, 2 and so on added to each line.
fn lineOf(path: []const u8, index: usize) ![]const u8 {
    if (file_lines.items.len == 0) {
        const text = std.fs.cwd().readFileAlloc(gpa, path, std.math.maxInt(usize)) catch "";
        var lines = std.mem.tokenizeAny(u8, text, "\r\n");
        while (lines.next()) |line| try file_lines.append(gpa, line);
        if (file_lines.items.len == 0) std.process.fatal("{s} is missing or has no lines", .{path});
    }
    const line, const pass = .{ file_lines.items[index % file_lines.items.len], index / file_lines.items.len };
    return if (pass == 0) line else std.fmt.allocPrint(gpa, "{s}{d}", .{ line, pass });
}

/// Makes each key once, and keeps it for later requests.
const KeySupply = struct {
    made: std.ArrayList(Key) = .empty,
    seen: Table,
    keys_repeat: ?bool = null,
    number: u64 = 1,
    index: usize = 0,

    fn first(self: *KeySupply, count: usize) ![]const Key {
        var repeats: usize = 0;
        while (self.made.items.len < count) : (self.index += 1) {
            self.number = nextNumber(self.number);
            const key = try makeKey(self.number, self.index);
            try add(&self.seen, key);
            // The table detects repeated keys. A broken one also drops new keys, so the first repeat is verified.
            const is_new = self.seen.count() > self.made.items.len;
            if (!is_new and self.keys_repeat == null)
                self.keys_repeat = if (@typeInfo(Key) == .int) std.mem.indexOfScalar(Key, self.made.items, key) != null else true;
            repeats = if (is_new or !self.keys_repeat.?) 0 else repeats + 1;
            if (repeats == 0) try self.made.append(gpa, key);
            if (repeats == 1_000_000)
                std.process.fatal("makeKey gives only {d} different keys. Use `index` to make more.", .{self.made.items.len});
        }
        return self.made.items[0..count];
    }
};

/// Fills a table, and lists the numbers of its keys in iteration order. A key is known by its address in the table.
fn listNumbers(arena: std.mem.Allocator, table: *Table, keys: []const Key, numbers: *std.ArrayList(u64)) !void {
    for (keys) |key| try add(table, key);
    var number_at = std.AutoHashMap(?*const Key, u64).init(arena);
    var number: u64 = 1;
    for (keys) |key| {
        number = nextNumber(number);
        try number_at.put(table.getKeyPtr(key), number);
    }
    var entries = table.iterator();
    while (entries.next()) |entry| try numbers.append(arena, number_at.get(entry.key_ptr) orelse 0);
}

/// Null means "skip".
fn answer(arena: std.mem.Allocator, supply: *KeySupply, workload: []const u8, iterated: bool, n: usize, steps: usize, splits: usize) !?[]u64 {
    const refills = is(workload, "evict");
    const deletes = refills or is(workload, "drain");
    const merges = is(workload, "merge") or is(workload, "bulk-merge");
    const adds = merges or is(workload, "copy") or is(workload, "bulk-copy");
    const k = try arena.dupe(Key, try supply.first(if (merges) 2 * n else if (refills) n + steps else @max(n, steps)));
    var source, var table = .{ newTable(), newTable() };
    defer { source.deinit(); table.deinit(); }
    if (is(workload, "order")) {
        var numbers: std.ArrayList(u64) = .empty;
        try listNumbers(arena, &source, k[0..n], &numbers);
        try listNumbers(arena, &table, k[0..steps], &numbers);
        return numbers.items;
    }
    if (!adds and !deletes) return null;
    // Iteration jumps about among the keys in memory, so the control must too.
    var generator = std.Random.DefaultPrng.init(1);
    generator.random().shuffle(Key, k[0..n]);
    var yielded: std.ArrayList(Key) = .empty;
    if (adds and iterated) {
        for (k[0..n]) |key| try add(&source, key);
        var entries = source.iterator();
        while (entries.next()) |entry| try yielded.append(arena, entry.key_ptr.*);
    }
    // This comes last, so that the table is as warm in the caches for both arms.
    if (merges or deletes) for (if (merges) k[n..] else k[0..n]) |key| try add(&table, key);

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
    var supply = KeySupply{ .seen = newTable() };
    const args = try std.process.argsAlloc(gpa);
    if (args.len > 1) {
        const n, const workload = .{ try parseSize(args[1]), if (args.len > 2) args[2] else "copy" };
        for ([_][]const u8{ "random", "iteration" }) |order| {
            const numbers = try answer(arena.allocator(), &supply, workload, is(order, "iteration"), n, n, 1) orelse return error.UnknownWorkload;
            try out.print("{s} of {d} keys in {s} order: {d:.2} ms\n", .{ workload, n, order, @as(f64, @floatFromInt(numbers[1])) / 1e6 });
        }
        return out.flush();
    }
    while (try stdin.interface.takeDelimiter('\n')) |request| : (_ = arena.reset(.free_all)) {
        var w = std.mem.tokenizeAny(u8, request, " \r");
        const workload, const iterated = .{ w.next() orelse "", is(w.next() orelse "", "iterated") };
        if (try answer(arena.allocator(), &supply, workload, iterated, try parseSize(w.next()), try parseSize(w.next()), try parseSize(w.next()))) |numbers| {
            for (numbers, 0..) |value, i| try out.print("{s}{d}", .{ if (i == 0) "" else " ", value });
        } else try out.writeAll("skip");
        try out.writeByte('\n');
        try out.flush();
    }
}
