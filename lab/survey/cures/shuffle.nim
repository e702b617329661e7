import std/[sets, tables]
from std/random import initRand, shuffle
from std/strtabs import StringTableRef, pairs, `[]=`

template forShuffled(item, items, body: untyped) =
  var list: seq[typeof(items)]
  for each in items: list.add each
  var generator = initRand(1)
  generator.shuffle list
  for item in list.mitems: body

proc mergeInto*[K](target: var HashSet[K], source: HashSet[K]) =
  forShuffled(key, source.items): target.incl key

proc mergeInto*[K, V](target: var Table[K, V], source: Table[K, V]) =
  ## The source's value wins.
  forShuffled(pair, source.pairs): target[pair[0]] = pair[1]

proc mergeInto*[K](target: var CountTable[K], source: CountTable[K]) =
  ## The counts are added.
  forShuffled(pair, source.pairs): target.inc(pair[0], pair[1])

proc mergeInto*(target, source: TableRef | CountTableRef) = target[].mergeInto source[]

proc mergeInto*(target, source: StringTableRef) =
  forShuffled(pair, source.pairs): target[pair[0]] = pair[1]
