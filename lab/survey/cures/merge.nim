import std/[random, sequtils, sets]

proc mergeInto[T](target: var HashSet[T], source: HashSet[T]) =
  var keys = toSeq(source)
  var generator = initRand(1)
  generator.shuffle keys
  for key in keys: target.incl key
