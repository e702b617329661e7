# Times a Nim hash table for robin-hood-lab. Save this as check.nim, then:
#
#   nim c -d:release check.nim
#   robin-hood-lab check --exec -- ./check
#
# By itself, `./check 500000` times a copy of that many keys, and `./check 500000 merge` a merge.

import std/[monotimes, os, sequtils, strformat, strutils]

# ---- Your table. For a Table, use `table[key] = key` and `del`, and drop the iterator. ----
import std/sets
type Subject = HashSet[int]
proc newSubject(): Subject = initHashSet[int]()
proc put(table: var Subject, key: int) = table.incl key
proc remove(table: var Subject, key: int) = table.excl key
iterator keys(table: Subject): int = (for key in table: yield key)
# Its own bulk operation. If it has none, only return false.
proc addAll(table: var Subject, source: Subject): bool = (table.incl source; true)
# ---- The rest is the same for every table. ----

proc fill(table: var Subject, keys: seq[int]) =
  for key in keys: table.put key

proc first(table: Subject): int =
  for key in table.keys: return key

template timeSplits(steps, splits: int, i, step: untyped) =
  ## Adds the nanoseconds of each of `splits` equal parts of the steps to the result.
  for split in 0 ..< splits:
    let start = getMonoTime().ticks
    for i in steps * split div splits ..< steps * (split + 1) div splits: step
    result.add int(getMonoTime().ticks - start)

proc answer(workload: string, iterated: bool, n, steps, splits: int): seq[int] =
  ## No numbers mean "skip".
  var k = @[48271]
  while k.len < n + max(n, steps): k.add k[^1] * 48271 mod 2147483647
  # Made at one moment, so that a seed from the clock is shared, as it would be in use.
  var source = newSubject()
  var table = newSubject()
  case workload
  of "order":
    source.fill(k[0 ..< n])
    table.fill(k[0 ..< steps])
    return toSeq(source.keys) & toSeq(table.keys)
  of "copy", "merge", "bulk-copy", "bulk-merge":
    source.fill(if iterated: k[0 ..< n] else: @[])
    let order = if iterated: toSeq(source.keys) else: k
    if workload.endsWith("merge"): table.fill(k[n ..< 2 * n])
    if iterated and workload.startsWith("bulk"):
      timeSplits(1, 1, i):
        if not table.addAll(source): return @[]
    else:
      timeSplits(steps, splits, i):
        if i < order.len: table.put order[i]
  of "drain", "evict":
    let refills = workload == "evict"
    table.fill(k[0 ..< n])
    timeSplits(steps, splits, i):
      table.remove(if iterated: table.first else: k[i])
      if refills: table.put k[n + i]
  else: return @[]
  result.insert(table.len, 0)

if paramCount() > 0:
  let (n, workload) = (parseInt(paramStr(1)), if paramCount() > 1: paramStr(2) else: "copy")
  for order in ["random", "iteration"]:
    let ms = answer(workload, order == "iteration", n, n, 1)[1] / 1_000_000
    echo &"{workload} of {n} keys in {order} order: {ms:.2f} ms"
else:
  for request in stdin.lines:
    let w = request.splitWhitespace
    let numbers = answer(w[0], w[1] == "iterated", parseInt(w[2]), parseInt(w[3]), parseInt(w[4]))
    echo(if numbers.len > 0: numbers.join(" ") else: "skip")
