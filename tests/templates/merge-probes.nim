# Merges two tables by each way to insert, and prints the mean probes of an insert.
import std/[hashes, importutils, sets, strtabs, tables]

# A key with a hash of the user's own, which the library's templates must find.
type Id = distinct int
proc hash(id: Id): Hash = hash(int(id))
proc `==`(a, b: Id): bool {.borrow.}

const n = 72_000

template measure(T: typedesc, isFull, insert: untyped) =
  block:
    privateAccess(T)
    var target: T
    var source: HashSet[Id]
    var probes = 0
    template add(id: Id) =
      template table: untyped {.inject.} = target
      let key {.inject.} = id
      insert
    for i in 1 .. n: (add Id(i); source.incl Id(-i))
    for id in source:
      var at = hash(id)
      while (let slot {.inject.} = target.data[at and target.data.high]; isFull): (at = at +% 1; inc probes)
      add id
    doAssert target.len == 2 * n
    for i in 1 .. n: doAssert Id(i) in target and Id(-i) in target
    echo astToStr(T), " ", astToStr(insert), " -> ", probes / n

measure(HashSet[Id], slot.hcode != 0, table.incl(key))
measure(HashSet[Id], slot.hcode != 0, doAssert(not table.containsOrIncl(key)))
measure(OrderedSet[Id], slot.hcode != 0, table.incl(key))
measure(Table[Id, int], slot.hcode != 0, `[]=`(table, key, 1))
measure(Table[Id, int], slot.hcode != 0, inc(table.mgetOrPut(key, 0)))
measure(OrderedTable[Id, int], slot.hcode != 0, doAssert(not table.hasKeyOrPut(key, 1)))
measure(CountTable[Id], slot.val != 0, table.inc(key))
measure(CountTable[Id], slot.val != 0, `[]=`(table, key, 2))

block:
  privateAccess(StringTableObj)
  let (target, source) = (newStringTable(modeCaseSensitive), newStringTable(modeCaseSensitive))
  var probes = 0
  for i in 1 .. n: (target[$i] = "target"; source[$(-i)] = "source")
  for key, value in source:
    var at = hash(key)
    while target.data[at and target.data.high].hasValue: (at = at +% 1; inc probes)
    target[key] = value
  doAssert target.len == 2 * n
  for i in 1 .. n: doAssert (target[$i], target[$(-i)]) == ("target", "source")
  echo "StringTableRef -> ", probes / n
