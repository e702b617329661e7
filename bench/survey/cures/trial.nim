# Tries the Nim cure: see ../cures.js.
import cure
import std/[hashes, monotimes, os, random, sets, strtabs, strutils, tables]

type Point = object
  x: uint8
  y: int

proc hash(point: Point): Hash = !$(hash(point.x) !& hash(point.y))

proc integer(index: int): int = cast[int](uint64(index + 1) * 0x9e3779b97f4a7c15'u64)
proc text(index: int): string = "https://example.org/" & $integer(index)
proc point(index: int): Point = Point(x: uint8(index mod 100), y: index div 100)

proc put[K](table: var HashSet[K], key: K, value: int) = table.incl key
proc put[K](table: var Table[K, int], key: K, value: int) = table[key] = value
proc put[K](table: var CountTable[K], key: K, value: int) = table.inc(key, value)
iterator keys[K](table: HashSet[K]): K =
  for key in table: yield key

proc filled[T, K](_: typedesc[T], key: proc(index: int): K, first, count, value: int): T =
  for index in first ..< first + count: result.put(key(index), value)

proc verify[T, K](_: typedesc[T], key: proc(index: int): K) =
  for held in [0, 3, 1000]:
    for keys in [0, 5, 3000]:
      var plain, target = T.filled(key, 0, held, 1)
      for index in held div 2 ..< held div 2 + keys: plain.put(key(index), 2)
      target.mergeInto T.filled(key, held div 2, keys, 2)
      doAssert target == plain
      target.mergeInto target
      doAssert target.len == plain.len

proc timeArms[T, K](_: typedesc[T], key: proc(index: int): K, request: seq[string]) =
  let (held, count, parts) = (request[1].parseInt, request[2].parseInt, request[3].parseInt)
  var sources = newSeq[T](parts)
  var lists = newSeq[seq[K]](parts)
  for part in 0 ..< parts:
    sources[part] = T.filled(key, held + part * (count div parts), count div parts, 2)
    for key in sources[part].keys: lists[part].add key
    shuffle lists[part]
  for arm in request[4 .. ^1]:
    var target = T.filled(key, 0, held, 1)
    let start = getMonoTime().ticks
    for part in 0 ..< parts:
      case arm
      of "cure": target.mergeInto sources[part]
      of "loop": (for key in sources[part].keys: target.put(key, 2))
      else: (for key in lists[part]: target.put(key, 2))
    stdout.write getMonoTime().ticks - start, " "
    doAssert target.len == held + count
  echo ""

proc verifyRefs() =
  let (table, counts, strings) = (newTable({"a": 1, "b": 1}), newCountTable(["a", "b"]), newStringTable("a", "1", "b", "1", modeCaseInsensitive))
  table.mergeInto newTable({"b": 2, "c": 2})
  counts.mergeInto newCountTable(["b", "c"])
  strings.mergeInto newStringTable({"B": "2", "c": "2"})
  table.mergeInto table
  strings.mergeInto strings
  doAssert table == newTable({"a": 1, "b": 2, "c": 2})
  doAssert counts == newCountTable(["a", "b", "b", "c"])
  doAssert (strings.len, strings["a"], strings["b"], strings["c"]) == (3, "1", "2", "2")

template verifyAll(K: typedesc, key: untyped) =
  HashSet[K].verify key
  Table[K, int].verify key
  CountTable[K].verify key

if paramCount() > 0:
  verifyAll(int, integer)
  verifyAll(string, text)
  verifyAll(Point, point)
  verifyRefs()
  echo "verified"
else:
  for line in stdin.lines:
    let request = line.split ' '
    if request[0] == "integers": HashSet[int].timeArms(integer, request)
    else: Table[string, int].timeArms(text, request)
