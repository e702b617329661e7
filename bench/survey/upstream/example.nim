import std/[sets, times]

for n in [250_000, 290_000]:
  var a, b: HashSet[int]
  for i in 1 .. n: (a.incl i; b.incl -i)
  let start = cpuTime()
  a.incl b
  echo n, " keys: ", cpuTime() - start, " s"
