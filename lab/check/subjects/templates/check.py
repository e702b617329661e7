# Times a Python hash table for robin-hood-lab. Save this as check.py, then:
#
#   robin-hood-lab check --exec -- python3 check.py
#
# By itself, `python3 check.py 500000` times a copy of that many keys. Add `merge` for a merge.

# ---- Your table. For a dict, use `table[key] = key` and `table.pop(key, 0)`. ----
def new_table(): return set()
def add(table, key): table.add(key)
def remove(table, key): table.discard(key)
# Its own bulk operation. If it has none, only return False.
def add_all(table, source): table.update(source); return True
# ---- The rest is the same for every table. ----

import sys
from array import array
from time import perf_counter_ns

# In a list, the keys of one arm would be objects strewn over the heap, and slower to read.
k = array("q", [48271])


def filled(table, keys):
    for key in keys:
        add(table, key)
    return table


def time_splits(steps, splits, run):
    """Nanoseconds for each of `splits` equal parts of the steps."""
    times = []
    for split in range(splits):
        start, stop = steps * split // splits, steps * (split + 1) // splits
        began = perf_counter_ns()
        run(start, stop)
        times.append(perf_counter_ns() - began)
    return times


def answer(workload, iterated, n, steps, splits):
    while len(k) < n + max(n, steps):
        k.append(k[-1] * 48271 % 2147483647)
    # Made at one moment, so that a seed from the clock is shared, as it would be in use.
    source, table = new_table(), new_table()
    if workload == "order":
        return [*filled(source, k[:n]), *filled(table, k[:steps])]
    if workload in ("copy", "merge", "bulk-copy", "bulk-merge"):
        filled(source, k[:n] if iterated else [])
        order = array("q", iter(source)) if iterated else k
        filled(table, k[n : 2 * n] if workload.endswith("merge") else [])
        if iterated and workload.startswith("bulk"):
            began = perf_counter_ns()
            is_done, time = add_all(table, source), perf_counter_ns() - began
            return [len(table), time] if is_done else ["skip"]

        def run(start, stop):
            for key in order[start:stop]:
                add(table, key)

    elif workload in ("drain", "evict"):
        refills = workload == "evict"
        filled(table, k[:n])

        def run(start, stop):
            for i in range(start, stop):
                remove(table, next(iter(table), 0) if iterated else k[i])
                if refills:
                    add(table, k[n + i])

    else:
        return ["skip"]
    times = time_splits(steps, splits, run)
    return [len(table), *times]


if len(sys.argv) > 1:
    n, workload = int(sys.argv[1]), [*sys.argv, "copy"][2]
    for order in ("random", "iteration"):
        ms = answer(workload, order == "iteration", n, n, 1)[1] / 1e6
        print(f"{workload} of {n} keys in {order} order: {ms:.2f} ms")
else:
    for request in sys.stdin:
        workload, arm, *numbers = request.split()
        print(*answer(workload, arm == "iterated", *map(int, numbers)), flush=True)
