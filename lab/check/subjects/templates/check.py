# Times a Python hash table for robin-hood-lab. Save this as check.py, then:
#
#   robin-hood-lab check --exec -- python3 check.py
#
# By itself, `python3 check.py 500000` times a copy of that many keys. Add `merge` for a merge.

# ---- Your keys and your table. ----
# `number` is random, and `index` counts 0, 1, 2 and on into the millions. A repeated key is skipped.
# A string key can be a line of your own file: `line_of("keys.txt", index)`.
def make_key(number, index): return number
def new_table(): return set()
def add(table, key): table.add(key)
def remove(table, key): table.discard(key)
# The table's own bulk operation. If it has none, only return False.
def add_all(table, source): table.update(source); return True
# ---- The rest is the same for every table. ----

import functools
import itertools
import sys
from time import perf_counter_ns


@functools.cache
def read_lines(path):
    with open(path, errors="surrogateescape") as file:
        return file.read().splitlines() or sys.exit(f"{path} has no lines")


def line_of(path, index):
    """After the last line the file starts again, with 1, 2 and so on added to each line."""
    lines = read_lines(path)
    return f"{lines[index % len(lines)]}{index // len(lines) or ''}"


def numbers(number=1):
    """The numbers by which robin-hood-lab knows the first key, the second and so on."""
    while True:
        yield (number := number * 48271 % 2147483647)


def different_keys():
    seen, count, repeats, keys_repeat = new_table(), 0, 0, None
    for index, number in enumerate(numbers()):
        add(seen, key := make_key(number, index))
        # The table detects repeated keys. A broken one also drops new keys, so the first repeat is verified.
        if len(seen) <= count and keys_repeat is None:
            keys_repeat = key in made_keys
        if len(seen) > count or not keys_repeat:
            count, repeats = count + 1, 0
            yield key
        elif (repeats := repeats + 1) == 1_000_000:
            sys.exit(f"make_key gives only {count} different keys. Use `index` to make more.")


made_keys, key_supply = [], different_keys()


def first_keys(count):
    """Makes each key once, and keeps it for later requests."""
    made_keys.extend(itertools.islice(key_supply, max(0, count - len(made_keys))))
    return made_keys[:count]


@functools.lru_cache(1)
def shuffled_keys(count):
    """Iteration jumps about among the keys in memory, so the control must too."""
    keys = first_keys(count)
    for i, random in zip(range(count), numbers()):
        j = random % (i + 1)
        keys[i], keys[j] = keys[j], keys[i]
    return keys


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
    merges, refills = workload.endswith("merge"), workload == "evict"
    k = first_keys(2 * n if merges else n + steps if refills else max(n, steps))
    # Both are made at one moment, so that a seed from the clock is shared, as it would be in use.
    source, table = new_table(), new_table()
    if workload == "order":
        # A table yields the objects that it was given or, if it holds plain values, equal ones.
        same, equal = dict(zip(map(id, k), numbers())), functools.cache(lambda: dict(zip(k, numbers())))
        return [same.get(id(key)) or equal()[key] for key in (*filled(source, k[:n]), *filled(table, k[:steps]))]
    if workload in ("copy", "merge", "bulk-copy", "bulk-merge"):
        order = list(filled(source, shuffled_keys(n))) if iterated else shuffled_keys(n)
        filled(table, k[n:] if merges else [])
        if iterated and workload.startswith("bulk"):
            began = perf_counter_ns()
            is_done, time = add_all(table, source), perf_counter_ns() - began
            return [len(table), time] if is_done else ["skip"]

        def run(start, stop):
            for key in order[start:stop]:
                add(table, key)

    elif workload in ("drain", "evict"):
        k[:n] = shuffled_keys(n)
        filled(table, k[:n])

        def run(start, stop):
            for i in range(start, stop):
                remove(table, next(iter(table), k[i]) if iterated else k[i])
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
        workload, arm, *sizes = request.split()
        print(*answer(workload, arm == "iterated", *map(int, sizes)), flush=True)
