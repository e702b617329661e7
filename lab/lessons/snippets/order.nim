import std/[sequtils, sets]

let keys = toSeq(1..800).mapIt(it * it * it mod 65537)
var tables: array[3, HashSet[int]] # your table
echo keys
for i, count in [800, 800, 200]:
  for key in keys[0..<count]: tables[i].incl key
  echo toSeq(tables[i])
