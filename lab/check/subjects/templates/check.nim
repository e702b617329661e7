# Times a Nim hash table for robin-hood-lab. Save this as check.nim, then:
#
#   nim c -d:release check.nim
#   robin-hood-lab check --exec -- ./check
#
# By itself, `./check 500000` times a copy of that many keys, and `./check 500000 merge` a merge.

import std/[monotimes, os, random, sequtils, strformat, strutils, tables]
proc lineOf(path: string, index: int): string {.used.}

# ---- Your keys and your table. ----
# `number` is random, and `index` counts 0, 1, 2 and on into the millions. A repeated key is skipped.
# A string key can be a line of your own file: `lineOf("keys.txt", index)`.
type Key = int
proc makeKey(number, index: int): Key = number
import std/sets
type Subject = HashSet[Key]
proc newSubject(): Subject = initHashSet[Key]()
proc put(table: var Subject, key: Key) = table.incl key
proc remove(table: var Subject, key: Key) = table.excl key
iterator keysOf(table: Subject): Key = (for key in table: yield key)
# The table's own bulk operation. If it has none, only return false.
proc addAll(table: var Subject, source: Subject): bool = (table.incl source; true)
# ---- The rest is the same for every table. ----

var fileLines: seq[string]

proc lineOf(path: string, index: int): string =
  ## After the last line the file starts again, with 1, 2 and so on added to each line.
  if fileLines.len == 0: fileLines = toSeq(path.lines)
  if fileLines.len == 0: quit path & " has no lines"
  result = fileLines[index mod fileLines.len]
  if index >= fileLines.len: result.addInt index div fileLines.len

proc nextNumber(number: int): int = number * 48271 mod 2147483647

var madeKeys: seq[Key]
var seenKeys = newSubject()
var (lastNumber, nextIndex, isVerified, keysRepeat) = (1, 0, false, false)

proc makeKeys(count: int) =
  ## Makes each key once, and keeps it for later requests.
  var repeats = 0
  while madeKeys.len < count:
    lastNumber = nextNumber(lastNumber)
    let key = makeKey(lastNumber, nextIndex)
    inc nextIndex
    seenKeys.put key
    # The table detects repeated keys. A broken one also drops new keys, so the first repeat is verified.
    if seenKeys.len <= madeKeys.len and not isVerified: (isVerified = true; keysRepeat = key in madeKeys)
    if seenKeys.len > madeKeys.len or not keysRepeat: (madeKeys.add key; repeats = 0) else: inc repeats
    if repeats == 1_000_000: quit &"makeKey gives only {madeKeys.len} different keys. Use `index` to make more."

proc shuffledKeys(count: int): seq[Key] =
  ## The keys are copied after the shuffle, so that they lie in memory as those of the iterated arm do.
  var (positions, generator) = (toSeq(0 ..< count), initRand(1))
  generator.shuffle positions
  positions.mapIt(madeKeys[it])

proc fill(table: var Subject, keys: openArray[Key]) =
  for key in keys: table.put key

proc firstKey(table: Subject): Key =
  for key in table.keysOf: return key

template timeSplits(steps, splits: int, i, step: untyped) =
  ## Adds the nanoseconds of each of `splits` equal parts of the steps to the result.
  for split in 0 ..< splits:
    let start = getMonoTime().ticks
    for i in steps * split div splits ..< steps * (split + 1) div splits: step
    result.add int(getMonoTime().ticks - start)

proc answer(workload: string, iterated: bool, n, steps, splits: int): seq[int] =
  ## No numbers mean "skip".
  let (merges, refills) = (workload.endsWith("merge"), workload == "evict")
  makeKeys(if merges: 2 * n elif refills: n + steps else: max(n, steps))
  # Both are made at one moment, so that a seed from the clock is shared, as it would be in use.
  var source = newSubject()
  var table = newSubject()
  case workload
  of "order":
    source.fill madeKeys.toOpenArray(0, n - 1)
    table.fill madeKeys.toOpenArray(0, steps - 1)
    var (numberOf, number) = (initTable[Key, int](max(n, steps)), 1)
    for i in 0 ..< max(n, steps):
      number = nextNumber(number)
      numberOf[madeKeys[i]] = number
    return (toSeq(source.keysOf) & toSeq(table.keysOf)).mapIt(numberOf[it])
  of "copy", "merge", "bulk-copy", "bulk-merge":
    let known = shuffledKeys(n)
    if iterated: source.fill known
    let order = if iterated: toSeq(source.keysOf) else: known
    if merges: table.fill madeKeys.toOpenArray(n, 2 * n - 1)
    if iterated and workload.startsWith("bulk"):
      timeSplits(1, 1, i):
        if not table.addAll(source): return @[]
    else:
      timeSplits(steps, splits, i):
        if i < order.len: table.put order[i]
  of "drain", "evict":
    var known = shuffledKeys(n)
    table.fill known
    if refills: known.add madeKeys[n ..< n + steps]
    timeSplits(steps, splits, i):
      if table.len > 0: table.remove(if iterated: table.firstKey else: known[i])
      if refills: table.put known[n + i]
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
