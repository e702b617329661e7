// Tries the D cure: see ../cures.js. Its text is appended to this file.
import core.memory : GC;
import core.time : MonoTime;
import std.algorithm : map;
import std.array : array, split;
import std.conv : text, to;
import std.exception : enforce;
import std.random : randomShuffle;
import std.range : iota;
import std.stdio : stdin, write, writeln;

struct Point { ubyte x; ulong y; }

ulong integer(size_t index) { return (index + 1) * 0x9e3779b97f4a7c15; }
string address(size_t index) { return text("https://example.org/", integer(index)); }
Point point(size_t index) { return Point(index % 100, index / 100); }

auto filled(alias key)(size_t from, size_t count, int value) {
    int[typeof(key(0))] table;
    foreach (index; from .. from + count) table[key(index)] = value;
    return table;
}

void verify(alias key)() {
    foreach (held; [0, 3, 1000]) foreach (keys; [0, 5, 3000]) {
        auto plain = filled!key(0, held, 1), target = filled!key(0, held, 1), source = filled!key(held / 2, keys, 2);
        foreach (each, value; source) plain[each] = value;
        mergeInto(target, source);
        mergeInto(target, target);
        target[key(9999)] = plain[key(9999)] = 3;
        enforce(target == plain && source.length == keys, "The tables differ");
    }
}

void timeArms(alias key)(string[] request) {
    const held = request[1].to!size_t, keys = request[2].to!size_t, parts = request[3].to!size_t;
    auto sources = iota(parts).map!(part => filled!key(held + part * (keys / parts), keys / parts, 2)).array;
    auto lists = sources.map!(source => source.keys.randomShuffle).array;
    foreach (arm; request[4 .. $]) {
        auto target = filled!key(0, held, 1);
        // A collection would fall on one arm by chance.
        GC.disable();
        const start = MonoTime.currTime;
        foreach (part, source; sources) {
            if (arm == "cure") mergeInto(target, source);
            else if (arm == "loop") foreach (each, value; source) target[each] = value;
            else foreach (each; lists[part]) target[each] = 2;
        }
        write((MonoTime.currTime - start).total!"nsecs", " ");
        GC.enable();
        enforce(target.length == held + keys, "Keys were lost");
    }
    writeln();
}

void main(string[] words) {
    if (words.length > 1) {
        verify!integer(), verify!address(), verify!point();
        return writeln("verified");
    }
    foreach (request; stdin.byLineCopy.map!split)
        request[0] == "integers" ? timeArms!integer(request) : timeArms!address(request);
}
