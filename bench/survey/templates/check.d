// Times a D hash table for the survey:
//
//   ldc2 -O -release check.d
//   robin-hood-lab check --exec -- ./check

import core.memory, core.time, std;

// ---- Your keys and your table. ----
alias Key = long;
Key makeKey(long number) { return number; }
alias Table = int[Key];
// ---- The rest is the same for every table. ----

auto numbers() { return recurrence!"a[n - 1] * 48271 % 2147483647"(48271L); }

/// Makes each key once, and keeps it for later requests.
Key[] firstKeys(size_t count) {
    static Key[] made;
    static typeof(numbers()) unused = numbers();
    for (; made.length < count; unused.popFront()) made ~= makeKey(unused.front);
    return made[0 .. count].dup;
}

Table filled(Key[] keys) {
    Table table;
    foreach (key; keys) table[key] = 1;
    return table;
}

/// No numbers mean "skip". An associative array has no bulk operation.
long[] answer(string workload, bool iterated, size_t n, size_t steps, size_t splits) {
    const merges = workload == "merge", refills = workload == "evict", deletes = refills || workload == "drain";
    auto k = firstKeys(merges ? 2 * n : refills ? n + steps : max(n, steps));
    if (workload == "order") {
        auto numberOf = zip(k, numbers()).assocArray;
        return chain(filled(k[0 .. n]).keys, filled(k[0 .. steps]).keys).map!(key => numberOf[key]).array;
    }
    if (!merges && !deletes && workload != "copy") return [];
    // Iteration jumps about among the keys in memory, so the control must too.
    auto generator = Xorshift(1);
    k[0 .. n].randomShuffle(generator);
    auto order = iterated && !deletes ? filled(k[0 .. n]).keys : k;
    auto table = filled(merges ? k[n .. $] : deletes ? k[0 .. n] : []);
    auto times = new long[splits];
    GC.disable(); // One full collection takes longer than most of these runs.
    scope (exit) GC.enable();
    foreach (split, ref time; times) {
        const start = MonoTime.currTime;
        foreach (i; steps * split / splits .. steps * (split + 1) / splits) {
            if (deletes) table.remove(iterated ? table.byKey.front : k[i]);
            else table[order[i]] = 1;
            if (refills) table[k[n + i]] = 1;
        }
        time = (MonoTime.currTime - start).total!"nsecs";
    }
    return table.length.to!long ~ times;
}

void main() {
    foreach (request; stdin.byLineCopy) {
        const words = request.split, sizes = words[2 .. $].to!(size_t[]);
        const reply = answer(words[0], words[1] == "iterated", sizes[0], sizes[1], sizes[2]);
        writeln(reply.empty ? "skip" : format("%(%s %)", reply));
        stdout.flush();
    }
}
